package phasor.owner;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Files that only their owner can read, by mode bits or by Windows' access lists. */
final class OwnerOnlyFiles {
  private OwnerOnlyFiles() {}

  /** Makes the folder private, and with it any folder above it that had to be made. */
  static Path folder(Path folder) throws IOException {
    Path parent = folder.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder) && parent != null) {
      if (Files.notExists(parent)) {
        folder(parent);
      }
      Files.createDirectories(folder);
      syncFolder(parent);
    }
    restrict(folder);
    return folder;
  }

  /** An empty file to take a lock on. */
  static FileChannel lockFile(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    try {
      restrict(file);
      return channel;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /**
   * Writes a file that is whole and on disk when this returns. It never replaces one.
   *
   * @param scratch a private folder on the same disk
   */
  static void create(Path file, byte[] content, Path scratch) throws IOException {
    Path draft = Files.createTempFile(scratch, "draft", ".tmp");
    try {
      restrict(draft);
      try (FileChannel channel = FileChannel.open(draft, WRITE)) {
        for (ByteBuffer left = ByteBuffer.wrap(content); left.hasRemaining(); ) {
          channel.write(left);
        }
        channel.force(true);
      }
      Files.move(draft, file);
      syncFolder(file.toAbsolutePath().resolveSibling("."));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static void restrict(Path path) throws IOException {
    boolean folder = Files.isDirectory(path);
    PosixFileAttributeView modes = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    AclFileAttributeView list = Files.getFileAttributeView(path, AclFileAttributeView.class);
    if (modes != null) {
      modes.setPermissions(PosixFilePermissions.fromString(folder ? "rwx------" : "rw-------"));
    } else if (list != null) {
      AclEntry.Builder only =
          AclEntry.newBuilder()
              .setType(AclEntryType.ALLOW)
              .setPrincipal(list.getOwner())
              .setPermissions(AclEntryPermission.values());
      if (folder) {
        only.setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT);
      }
      list.setAcl(List.of(only.build()));
    } else {
      throw new IOException("its disk cannot keep a file from other users");
    }
  }

  /** Windows cannot open a folder, and journals its renames. */
  private static void syncFolder(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel entries = FileChannel.open(folder)) {
        entries.force(true);
      }
    }
  }
}
