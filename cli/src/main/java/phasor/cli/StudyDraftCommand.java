package phasor.cli;

import static phasor.table.source.TableException.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import phasor.owner.OwnerFile;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyLimits;
import phasor.table.ColumnSurvey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "draft",
    description = "Print a plan to edit, with a file's columns and the master's parties.")
final class StudyDraftCommand extends ClientCommand {
  private static final JsonMapper JSON = JsonMapper.shared();

  @Parameters(
      paramLabel = "FILE",
      description = "A file with the columns. It is not sent anywhere.")
  private Path file;

  @Option(
      names = "--owner",
      paramLabel = "NAME=KEY",
      required = true,
      description = "An owner, with what its `phasor study key` printed. Give at least three.")
  private List<String> owners = new ArrayList<>();

  @Option(names = "--name", paramLabel = "TEXT", description = "The study's name.")
  private String name = "Study";

  @Option(names = "--label", paramLabel = "COLUMN", description = "Also plan a regression of this.")
  private @Nullable String label;

  @Option(names = "--ignore", paramLabel = "COLUMN", split = ",", description = "Leave these out.")
  private List<String> ignore = new ArrayList<>();

  @Mixin private FormatFlags format;

  @Override
  boolean needsLastingMaster() {
    return true;
  }

  @Override
  public void run() {
    ObjectNode plan = JSON.createObjectNode().put("version", StudyLimits.VERSION).put("name", name);
    plan.put("nonce", UUID.randomUUID().toString()).put("minCell", StudyLimits.LEAST_MIN_CELL);
    plan.putArray("owners").addAll(owners.stream().map(StudyDraftCommand::owner).toList());
    if (owners.size() < StudyLimits.LEAST_OWNERS) {
      terminal.warn("A study needs at least three owners. Add the others to the plan.");
    }
    List<ObjectNode> columns = columns();
    List<ObjectNode> analyses = analyses(columns);
    connected(master -> plan.putArray("parties").addAll(parties(master)));
    plan.putArray("columns").addAll(columns);
    plan.putArray("analyses").addAll(analyses);
    terminal.json(oneItemALine(plan));
    terminal.note(
        "Edit the plan: a row with a gap in any of its columns is left out of everything.");
  }

  private static ObjectNode owner(String given) {
    int split = given.lastIndexOf('=');
    try {
      String key = new VerifyingKey(given.substring(split + 1).strip()).text();
      if (split > 0) {
        return JSON.createObjectNode().put("name", given.substring(0, split)).put("key", key);
      }
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(
          "The key in --owner %s is wrong: %s.".formatted(quote(given), e.getMessage()));
    }
    throw CommandException.usage("--owner takes NAME=KEY, such as north=ed25519:….");
  }

  private List<ObjectNode> parties(MasterSession master) {
    Map<String, ObjectNode> parties = new LinkedHashMap<>();
    for (JsonNode node :
        master.client().list("/nodes", JsonNode.class, Integer.MAX_VALUE).items()) {
      String party = node.path("party").asString();
      if (node.path("studyKey").isString() && node.path("state").asString().equals("up")) {
        String key = node.path("studyKey").asString();
        parties.putIfAbsent(party, JSON.createObjectNode().put("name", party).put("key", key));
      }
    }
    if (parties.size() < StudyLimits.LEAST_PARTIES) {
      throw new CommandException(
          ExitCode.FAILED,
          "A study needs three parties, and %d are up with a study key. See `phasor nodes`."
              .formatted(parties.size()));
    }
    return parties.values().stream().limit(StudyLimits.MOST_PARTIES).toList();
  }

  private List<ObjectNode> columns() {
    List<ColumnSurvey> surveys =
        OwnerCommands.attempt(new OwnerFile(ReadFlags.readable(file), format.options())::survey);
    for (String ignored : ignore) {
      if (surveys.stream().noneMatch(survey -> survey.name().equalsIgnoreCase(ignored))) {
        throw CommandException.usage("The file has no column " + quote(ignored) + " to ignore.");
      }
    }
    List<ObjectNode> columns = new ArrayList<>();
    for (ColumnSurvey survey : surveys) {
      if (ignore.stream().noneMatch(survey.name()::equalsIgnoreCase) && isUsable(survey)) {
        ObjectNode column = JSON.createObjectNode().put("name", survey.name());
        if (survey.hasWords() || survey.counts().size() == 2) {
          column.putPOJO("levels", survey.counts().keySet());
          warnOfRareLevels(survey);
        }
        columns.add(column);
      }
    }
    if (columns.isEmpty()) {
      throw new CommandException(ExitCode.FAILED, "No column of " + file + " can be in a study.");
    }
    return columns;
  }

  /** The master reads the plan, so names and ids must not get into it as levels. */
  private boolean isUsable(ColumnSurvey survey) {
    Map<String, Long> counts = survey.counts();
    long once = counts.values().stream().filter(count -> count == 1).count();
    boolean identifies = survey.hasManyValues() || 2 * once > counts.size();
    if (counts.isEmpty() || (survey.hasWords() && (identifies || counts.size() < 2))) {
      terminal.warn(
          "The column %s is left out: it holds neither numbers nor a few levels that repeat."
              .formatted(quote(survey.name())));
      return false;
    }
    return true;
  }

  private void warnOfRareLevels(ColumnSurvey survey) {
    survey
        .counts()
        .forEach(
            (level, rows) -> {
              if (rows < StudyLimits.LEAST_MIN_CELL) {
                terminal.warn(
                    "The level %s of %s has only %s here, and whoever reads the plan sees its name."
                        .formatted(quote(level), quote(survey.name()), Text.count(rows, "row")));
              }
            });
  }

  private List<ObjectNode> analyses(List<ObjectNode> columns) {
    List<String> names = columns.stream().map(column -> column.path("name").asString()).toList();
    ObjectNode summary = JSON.createObjectNode().put("name", "summary").put("type", "summary");
    summary.putPOJO("features", names);
    String wanted = label;
    if (wanted == null) {
      return List.of(summary);
    }
    String target =
        names.stream()
            .filter(wanted::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () -> CommandException.usage("The plan has no column " + quote(wanted) + "."));
    boolean category = columns.get(names.indexOf(target)).has("levels");
    ObjectNode model = JSON.createObjectNode().put("name", "model");
    model.put("type", category ? "logistic-regression" : "linear-regression").put("label", target);
    model.putPOJO("features", names.stream().filter(other -> !other.equals(target)).toList());
    return List.of(summary, model);
  }

  /** So that an owner, a column or an analysis is deleted by deleting its line. */
  private static String oneItemALine(ObjectNode plan) {
    return plan.propertyStream()
        .map(field -> "  \"%s\": %s".formatted(field.getKey(), lines(field.getValue())))
        .collect(Collectors.joining(",\n", "{\n", "\n}"));
  }

  private static String lines(JsonNode value) {
    return value.isArray()
        ? value
            .valueStream()
            .map(item -> "    " + JSON.writeValueAsString(item))
            .collect(Collectors.joining(",\n", "[\n", "\n  ]"))
        : JSON.writeValueAsString(value);
  }
}
