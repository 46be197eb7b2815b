package phasor.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import phasor.client.PhasorClient;
import phasor.study.plan.StudyLimits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The study commands of whoever has the master's token. */
final class CoordinatorCommands {
  private CoordinatorCommands() {}

  private static JsonNode parse(String json) {
    return JsonMapper.shared().readTree(json);
  }

  /** Each address on a line of its own, where no table can shorten it. */
  private static void printInvitations(Terminal terminal, JsonNode invitations) {
    for (JsonNode invitation : invitations) {
      terminal.heading(invitation.path("owner").asString());
      terminal.line("  " + invitation.path("url").asString());
    }
    terminal.note("Send each owner its own invitation, for `phasor study join INVITATION FILE`.");
  }

  @Command(name = "create", description = "Create a study, and print each owner's invitation.")
  static final class CreateStudy extends ClientCommand {
    @Parameters(
        paramLabel = "PLAN",
        description = "The plan's file. Its SHA-256 is the study's id.")
    private Path file;

    @Override
    boolean needsLastingMaster() {
      return true;
    }

    @Override
    public void run() {
      byte[] plan;
      try (InputStream in = Files.newInputStream(ReadFlags.readable(file))) {
        plan = in.readNBytes(StudyLimits.MOST_PLAN_BYTES + 1);
      } catch (IOException e) {
        throw CommandException.cannot("read " + file, e);
      }
      connected(master -> print(master.client().createStudy(plan)));
    }

    private void print(String created) {
      if (json) {
        terminal.json(created);
      } else {
        terminal.line("Study " + parse(created).path("id").asString());
        printInvitations(terminal, parse(created).path("invitations"));
      }
    }
  }

  @Command(name = "list", description = "List studies, newest first. This is the default.")
  static final class ListStudies extends ClientCommand {
    @Option(names = "--limit", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int limit = 50;

    @Override
    public void run() {
      TextTable table = new TextTable("llrl", "study", "state", "round", "name");
      list(
          "studies",
          JsonNode.class,
          limit,
          table,
          study ->
              table.row(
                  study.path("id").asString(),
                  study.path("state").asString(),
                  study.path("round").asInt(),
                  study.path("name").asString()));
    }
  }

  /** A command about one study. */
  abstract static class OneStudyCommand extends ClientCommand {
    @Parameters(paramLabel = "ID")
    String id;

    final String path() {
      return PhasorClient.path("studies", id);
    }
  }

  @Command(name = "show", description = "Show how far a study is, and its result if it has one.")
  static final class ShowStudy extends OneStudyCommand {
    @Override
    public void run() {
      connected(master -> show(master, path(), () -> print(master.client())));
    }

    private void print(PhasorClient client) {
      JsonNode study = parse(client.get(path()));
      StudyText.progress(terminal, study);
      if (study.path("state").asString().equals("succeeded")) {
        StudyText.result(terminal, parse(client.get(path() + "/result")));
      }
    }
  }

  @Command(name = "invitations", description = "Print a study's invitations again.")
  static final class ListInvitations extends OneStudyCommand {
    @Override
    public void run() {
      String path = path() + "/invitations";
      connected(
          master ->
              show(
                  master,
                  path,
                  () ->
                      printInvitations(terminal, parse(master.client().get(path)).path("items"))));
    }
  }

  @Command(name = "cancel", description = "End a study that has not finished.")
  static final class CancelStudy extends OneStudyCommand {
    @Override
    public void run() {
      connected(
          master -> {
            String cancelled = master.client().post(path() + "/cancel", Map.of());
            if (json) {
              terminal.json(cancelled);
            }
          });
      terminal.note("Cancelled " + id + ".");
    }
  }

  @Command(name = "delete", description = "Delete a study that has ended. Its models stay.")
  static final class DeleteStudy extends OneStudyCommand {
    @Override
    public void run() {
      delete("studies", id);
    }
  }
}
