package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's file goes. */
final class OutputFile {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = 2,
      description = "Write to this file, which only you can read. Default: standard output.")
  private @Nullable Path file;

  /** Found out before the work is done for nothing. */
  void check() {
    if (file != null && Files.isDirectory(file)) {
      throw CommandException.usage(file + " is a folder. Name a file.");
    }
    if (file != null && !Files.exists(file) && !Files.isWritable(folderOf(file))) {
      throw CommandException.usage(
          "Cannot write " + file + ": its folder is missing or not yours.");
    }
  }

  private static Path folderOf(Path path) {
    return path.toAbsolutePath().resolveSibling(".");
  }

  boolean isScreen(Terminal terminal) {
    return file == null && terminal.outIsScreen();
  }

  /** Copies the content and closes it. */
  void write(InputStream content, Terminal terminal) {
    try (content) {
      if (file != null) {
        save(content, file);
        terminal.note("Wrote " + file + ".");
      } else if (terminal.outIsScreen()) {
        new BufferedReader(new InputStreamReader(content, UTF_8)).lines().forEach(terminal::line);
      } else {
        content.transferTo(terminal.raw());
      }
    } catch (IOException e) {
      throw CommandException.cannot("finish writing " + (file == null ? "the output" : file), e);
    }
  }

  /** A transfer that breaks off must not leave what looks like the whole file. */
  private static void save(InputStream content, Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      try (OutputStream device = Files.newOutputStream(target)) {
        content.transferTo(device);
      }
      return;
    }
    Path real = Files.exists(target) ? target.toRealPath() : target;
    Path draft = Files.createTempFile(folderOf(real), ".phasor", null);
    draft.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(draft)) {
      content.transferTo(out);
    }
    Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
  }
}
