package phasor.system.recovery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import phasor.cluster.NodeProcess;
import phasor.share.WideMatrix;
import phasor.wire.BlockFrames;

/** A node's disk, as a thief or a failing drive would get at it. */
public final class ShareFiles {
  private static final int LABEL_BYTES = 28;
  private static final int CRC_BYTES = 4;

  private ShareFiles() {}

  /** The content, in hex, of each block file of a sharing. */
  public static Map<String, String> of(NodeProcess node, String sharing) {
    Map<String, String> files = new TreeMap<>();
    for (Path file : list(folder(node).resolve(sharing))) {
      try {
        files.put(
            file.getFileName().toString(), HexFormat.of().formatHex(Files.readAllBytes(file)));
      } catch (NoSuchFileException e) {
        return of(node, sharing);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files;
  }

  /** The ids of the sharings that the node has files of. */
  public static List<String> sharings(NodeProcess node) {
    return list(folder(node)).stream().map(path -> path.getFileName().toString()).toList();
  }

  public static WideMatrix firstBlock(NodeProcess node, String sharing) {
    byte[] file = read(folder(node).resolve(sharing).resolve("0.block"));
    return (WideMatrix)
        BlockFrames.read(Arrays.copyOfRange(file, LABEL_BYTES, file.length - CRC_BYTES));
  }

  /** Flips a bit in every block of a sharing. */
  public static void damage(NodeProcess node, String sharing) throws IOException {
    for (Path file : list(folder(node).resolve(sharing))) {
      byte[] content = read(file);
      content[content.length / 2] ^= 1;
      Files.write(file, content);
    }
  }

  /** Takes one sharing's files away. */
  public static void remove(NodeProcess node, String sharing) throws IOException {
    for (Path file : list(folder(node).resolve(sharing))) {
      Files.delete(file);
    }
  }

  /** Takes every share away at one stroke. */
  public static void wipe(NodeProcess node) throws IOException {
    Path elsewhere = Files.createTempDirectory(node.folder(), "wiped").resolve("shares");
    Files.move(folder(node), elsewhere, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path folder(NodeProcess node) {
    return node.dataDir().resolve("shares");
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
