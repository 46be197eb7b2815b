package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import phasor.owner.Invitation;
import phasor.owner.OwnerDirectory;
import phasor.owner.OwnerException;
import phasor.owner.StudyMaster;
import phasor.study.key.VerifyingKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An owner's small commands, and the flags that its commands share. None starts a cluster. */
final class OwnerCommands {
  private OwnerCommands() {}

  interface OwnerWork<T> {
    T call() throws IOException;
  }

  /** Runs an owner's work, and words its failures as the command line does. */
  static <T> T attempt(OwnerWork<T> work) {
    try {
      return work.call();
    } catch (OwnerException e) {
      int code =
          switch (e.kind()) {
            case USAGE -> ExitCode.USAGE;
            case REFUSED -> ExitCode.FAILED;
            case UNAVAILABLE -> ExitCode.UNAVAILABLE;
          };
      throw new CommandException(code, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      String file = e instanceof FileSystemException failed ? failed.getFile() : "a file";
      throw CommandException.cannot("use " + file, e);
    } catch (OutOfMemoryError e) {
      throw new CommandException(
          ExitCode.UNAVAILABLE,
          "The rows do not fit in memory. Give Java more, as with PHASOR_JAVA_OPTS=-Xmx4g, and run"
              + " this again.");
    }
  }

  static final class OwnerDirFlag {
    @Option(
        names = "--owner-dir",
        paramLabel = "DIR",
        description = "Where this owner's key and records are. Default: ~/.phasor/owner.")
    private @Nullable Path folder;

    OwnerDirectory directory() {
      // As a shell's ~ does, and so unlike user.home on Linux, this follows HOME.
      String home = System.getenv().getOrDefault("HOME", "");
      Path standard = Path.of(home.isEmpty() ? System.getProperty("user.home") : home, ".phasor");
      return new OwnerDirectory(folder == null ? standard.resolve("owner") : folder);
    }
  }

  static final class InvitationFlags {
    private static final int LONGEST = 4096;

    @Parameters(index = "0", paramLabel = "INVITATION", description = "Or a file that holds it.")
    private String given;

    @Option(names = "--allow-http", description = "Accept an invitation that has no TLS.")
    private boolean allowHttp;

    Invitation invitation() throws IOException {
      String text = given;
      if (!given.contains("://") && isFile(given)) {
        try (InputStream in = Files.newInputStream(Path.of(given))) {
          text = new String(in.readNBytes(LONGEST), UTF_8).replace("\uFEFF", "");
        }
      }
      return Invitation.parse(text, allowHttp);
    }

    private static boolean isFile(String name) {
      try {
        return Files.isRegularFile(Path.of(name));
      } catch (InvalidPathException e) {
        return false;
      }
    }
  }

  @Command(name = "key", description = "Print this owner's public key. It is made on first use.")
  static final class PrintKey implements Runnable {
    @Mixin private OwnerDirFlag owner;

    @Override
    public void run() {
      VerifyingKey key = attempt(() -> owner.directory().key().verifyingKey());
      Terminal terminal = Terminal.system();
      terminal.line(key.text());
      terminal.note("Its fingerprint is " + key.fingerprint() + ".");
    }
  }

  @Command(name = "leave", description = "Leave a study as its owner, which ends it for all.")
  static final class LeaveStudy implements Runnable {
    @Mixin private InvitationFlags invited;

    @Override
    public void run() {
      Terminal terminal = Terminal.system();
      attempt(
          () -> {
            new StudyMaster(invited.invitation(), terminal::note).leave();
            return true;
          });
      terminal.note("The master has been told that you left, and not why.");
    }
  }
}
