package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import phasor.cli.OwnerCommands.InvitationFlags;
import phasor.cli.OwnerCommands.OwnerDirFlag;
import phasor.owner.OwnerFile;
import phasor.owner.Participation;
import phasor.owner.Participation.ConsentRequest;
import phasor.study.analysis.StudyResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.json.JsonMapper;

@Command(
    name = "join",
    description = {
      "Consent to a study as an owner, take part to the end, and print the results.",
      "If it is interrupted, run it again with the same file."
    })
final class StudyJoinCommand implements Runnable, Participation.User {
  /** It would advise the vector kernel, which an owner's few shares do not need. */
  private static final Logger KERNEL_LOG = Logger.getLogger("phasor.kernel");

  private final Terminal terminal = Terminal.system();

  @Mixin private InvitationFlags invited;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "Your rows. They stay on this machine.")
  private Path file;

  @Mixin private OwnerDirFlag owner;

  @Option(names = "--yes", description = "Consent without being asked.")
  private boolean yes;

  @Option(names = "--json", description = "Print the result as JSON on standard output.")
  private boolean json;

  @Mixin private FormatFlags format;

  @Override
  public void run() {
    KERNEL_LOG.setLevel(Level.OFF);
    StudyResult result =
        OwnerCommands.attempt(
            () ->
                new Participation(owner.directory(), invited.invitation(), this)
                    .join(new OwnerFile(ReadFlags.readable(file), format.options())));
    if (json) {
      terminal.json(JsonMapper.shared().writeValueAsString(result));
    } else {
      StudyText.result(terminal, JsonMapper.shared().valueToTree(result));
    }
  }

  @Override
  public boolean consents(ConsentRequest request) {
    Terminal screen = terminal.onStandardError();
    new ConsentScreen(screen, request).print();
    if (yes) {
      screen.heading("You have consented with --yes.");
      return true;
    }
    screen.heading("Type yes to take part, or anything else to send nothing:");
    try {
      String answer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
      if (answer == null) {
        throw CommandException.usage(
            "There is nobody to ask. Run this in a terminal, or pass --yes.");
      }
      return answer.strip().equalsIgnoreCase("yes");
    } catch (IOException e) {
      throw CommandException.cannot("read your answer", e);
    }
  }

  @Override
  public void note(String progress) {
    terminal.note(progress);
  }
}
