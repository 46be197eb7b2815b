package phasor.system.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import phasor.system.Wait;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** {@code phasor study}, as processes. */
@Tag("slow")
class StudyCommandsTest {
  private final Api master = Clusters.api();
  private final Map<String, String> coordinator = CommandRun.at(Clusters.shared().master());

  @TempDir private Path home;

  @Test
  void theManualsFirstStudyRunsAsItIsPrinted() throws IOException {
    for (String name : List.of("phasor", "examples")) {
      Files.createSymbolicLink(home.resolve(name), Clusters.ROOT.resolve(name));
    }
    String page = Files.readString(Clusters.ROOT.resolve("docs/studies.md"));
    String script =
        Pattern.compile("(?ms)^```sh\n(.*?)^```")
            .matcher(page)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);

    CommandRun run = new CommandRun(home, coordinator, List.of("/bin/sh", "-ec", script)).exits(0);

    assertThat(run.out()).contains("995 rows", "smoker=yes", "ward=surgical");
    assertThat(run.err()).contains("Who learns what", "Round 2: sent").doesNotContain("WARNING");
    String id = Files.readAllLines(home.resolve("invitations.txt")).get(0).replace("Study ", "");
    assertThat(CommandRun.phasor(coordinator, "study", "show", id).exits(0).out())
        .contains("succeeded", "smoker=yes", "Stored as the model");
    assertThat(CommandRun.phasor(coordinator, "study").exits(0).out()).contains(id);
  }

  @Test
  void anOwnerSendsNothingUnaskedAndOutlivesBeingKilled() throws IOException {
    List<TestOwner> owners = TestOwner.clinics(home);
    ObjectNode plan = TestPlans.of(Clusters.shared(), owners, TestPlans.LOGISTIC);
    JsonNode created =
        master.post("/studies", plan.put("name", "Ward\u001b[2J\nType no")).expect(201);
    String study = "/studies/" + created.get("id").asString();
    List<String> urls = created.get("invitations").findValuesAsString("url");
    Path invitation = Files.writeString(home.resolve("invitation.txt"), urls.get(0) + "\r\n");
    String join =
        "exec '%s' study join '%s' '%s' --json --owner-dir '%s'"
            .formatted(CommandRun.PHASOR, invitation, owners.get(0).file, owners.get(0).folder);
    Path yes = Files.writeString(home.resolve("yes"), "yes\n");

    CommandRun declined = shell("echo no | " + join).exits(1);
    assertThat(declined.out()).isEmpty();
    assertThat(declined.err())
        .contains(
            created.get("id").asString(), "Ward\\u001b[2J\\u000aType no", "nothing has been sent")
        .contains(created.findValuesAsString("fingerprint"))
        .doesNotContain("\u001b");
    assertThat(shell(join).exits(2).err()).contains("--yes");
    assertThat(master.get(study).get("waitingFor")).hasSize(3);

    try (CommandRun first = shell(join + " < " + yes)) {
      first.runsUntil("round 1", () -> first.err().contains("waiting for south, west"));
      first.process().destroyForcibly();
    }
    owners.get(1).join(urls.get(1));
    owners.get(2).join(urls.get(2));
    Wait.until("round 2", () -> master.get(study).get("round").asInt() == 2);

    TestPlans.assertMatchesR(shell(join).json(), "logistic");
    owners.get(1).result();
    owners.get(2).result();
  }

  @Test
  void aDraftNamesNoPatientAndAnOwnerCanLeave() throws IOException {
    List<TestOwner> owners = TestOwner.clinics(home);
    StringBuilder rows = new StringBuilder("patient;weight;sex;site\n");
    for (int i = 0; i < 24; i++) {
      rows.append(
          "Patient %c;%d,5;%s;Oslo\n"
              .formatted('A' + i, 60 + i, i < 20 ? i % 2 == 0 ? "f" : "F" : "m"));
    }
    Path file = Files.writeString(home.resolve("rows.csv"), rows);
    String keys = "";
    for (TestOwner owner : owners) {
      keys += " --owner " + owner.name + "=" + owner.key().verifyingKey();
    }
    String draft = "'%s' study draft '%s' %s".formatted(CommandRun.PHASOR, file, keys);

    CommandRun run = new CommandRun(home, coordinator, List.of("/bin/sh", "-c", draft));

    assertThat(run.json().get("columns"))
        .hasToString("[{\"name\":\"weight\"},{\"name\":\"sex\",\"levels\":[\"f\",\"m\"]}]");
    assertThat(run.err()).contains("\"patient\" is left out", "\"m\" of \"sex\" has only 4 rows");
    JsonNode created = master.post("/studies", run.out()).expect(201);
    CommandRun.phasor(Map.of(), "study", "leave", created.at("/invitations/1/url").asString())
        .exits(0);
    assertThat(
            master.get("/studies/" + created.get("id").asString()).at("/error/detail").asString())
        .contains("\"south\" has stopped");
  }

  private CommandRun shell(String script) {
    return new CommandRun(home, Map.of(), List.of("/bin/sh", "-c", script));
  }
}
