package phasor.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import phasor.owner.OwnerDirectory;
import phasor.study.key.Sha256;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;

class StudyPagesTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final List<String> CLINICS = List.of("north", "south", "west");

  @RegisterExtension final Tab tab = new Tab();
  @TempDir private Path home;
  private final List<CommandRun> owners = new ArrayList<>();

  @AfterEach
  void stopOwners() {
    owners.forEach(CommandRun::close);
  }

  private String key(String owner) throws Exception {
    return new OwnerDirectory(home.resolve(owner)).key().verifyingKey().text();
  }

  /** A control in one of the form's repeated rows, such as "owner 2". */
  private WebElement in(String row, String label) {
    return tab.find("fieldset[aria-label='" + row + "']")
        .findElement(By.xpath(".//label[.='" + label + "']/following-sibling::*[1]"));
  }

  private void pick(String row, String label, String option) {
    in(row, label).findElement(By.xpath("option[.='" + option + "']")).click();
  }

  private void tickEveryFeature(String row) {
    tab.script(
        "arguments[0].querySelectorAll('[type=checkbox]').forEach((box) => box.click())",
        tab.find("fieldset[aria-label='" + row + "']"));
  }

  private void join(String clinic) {
    tab.find("button[aria-label='Copy the invitation of " + clinic + "']").click();
    tab.sees("Copied the invitation of " + clinic);
    Object copied = tab.script("return navigator.clipboard.readText()");
    Path file = Clusters.ROOT.resolve("examples/clinics/" + clinic + ".csv");
    List<?> command =
        List.of(CommandRun.PHASOR, "study", "join", copied, file, "--yes", "--owner-dir", clinic);
    owners.add(new CommandRun(home, Map.of(), command));
  }

  /** With -Dphasor.screenshots=DIR this makes the manual's picture. */
  private void photograph(String name) throws Exception {
    String folder = System.getProperty("phasor.screenshots");
    if (folder != null) {
      tab.resize(1200, ((Number) tab.script("return document.body.scrollHeight")).intValue());
      Files.write(Path.of(folder, name + ".png"), tab.driver().getScreenshotAs(OutputType.BYTES));
      tab.resize(1024, 640);
    }
  }

  private void draft() throws Exception {
    tab.field("Name of the study").sendKeys("Readmission");
    for (int i = 0; i < CLINICS.size(); i++) {
      in("owner " + (i + 1), "Name").sendKeys(CLINICS.get(i));
      tab.script(
          "arguments[0].value = arguments[1]",
          in("owner " + (i + 1), "Public key"),
          key(CLINICS.get(i)));
    }
    List<String> columns =
        List.of(
            "age:", "bmi:", "smoker:no, yes", "ward:cardiac,general,surgical", "readmitted:no,yes");
    for (int i = 0; i < columns.size(); i++) {
      String[] column = columns.get(i).split(":", -1);
      in("column " + (i + 1), "Name").sendKeys(column[0]);
      in("column " + (i + 1), "Levels").sendKeys(column[1]);
      tab.click("Add a column");
    }
    tab.find("button[aria-label='Remove column 6']").click();
    in("analysis 1", "Name").sendKeys("Risk of readmission");
    pick("analysis 1", "Outcome", "readmitted");
    tickEveryFeature("analysis 1");
    int number = 1;
    for (String type : List.of("Summary", "Correlation", "Principal components")) {
      String row = "analysis " + ++number;
      tab.click("Add an analysis");
      in(row, "Name").sendKeys(type + " of the cohort");
      pick(row, "Type", type);
      tickEveryFeature(row);
    }
  }

  @Test
  @Tag("slow")
  void aDraftedStudyIsJoinedWithItsCopiedInvitationsAndShowsRsTable() throws Exception {
    tab.signIn();
    tab.driver()
        .executeCdpCommand(
            "Browser.grantPermissions",
            Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
    tab.click("Studies");
    tab.click("Draft a study");
    draft();
    photograph("console-study-draft");
    in("owner 3", "Public key").sendKeys("x");
    tab.click("Create the study");
    tab.sees("is no key");
    in("owner 3", "Public key").sendKeys(Keys.BACK_SPACE);
    tab.click("Create the study");
    tab.sees("Round 1 waits for north, south, west", "work on this machine only");

    join("north");
    tab.sees("Round 1 waits for south, west");
    assertThat(tab.texts("[aria-label=Owners] .badge"))
        .containsExactly("sent", "invited", "invited");
    photograph("console-study-waiting");
    join("south");
    join("west");

    tab.sees("succeeded", "Odds ratio", "PC1", "Rows by level");
    owners.forEach(owner -> owner.exits(0));
    assertThat(tab.figure("Rows")).isEqualTo("995");
    // R's glm on the pooled rows gives 0.623, 0.150, 4.16 and 3.1e-5.
    assertThat(String.join(" ", tab.texts("[aria-label='Risk of readmission'] td")))
        .containsPattern("smoker=yes 0.62\\d+ 0.1(5|49)\\d* 4.16 3.1×10⁻⁵ 1.86");
    assertThat(tab.text()).doesNotContain("Invitations");
    photograph("console-study");

    tab.click("Model");
    tab.sees("Trained on the rows of the study Readmission");
    assertThat(tab.text()).doesNotContain("deleted");
  }

  @Test
  void aPlanFileIsSentByteForByteAndItsNamesStayText() throws Exception {
    Api api = Clusters.api();
    List<Object> members = new ArrayList<>();
    for (String clinic : CLINICS) {
      members.add(Map.of("name", clinic + MARKUP, "key", key(clinic)));
    }
    List<?> parties =
        api.get("/nodes")
            .get("items")
            .valueStream()
            .map(node -> Map.of("name", node.get("party"), "key", node.get("studyKey")))
            .toList();
    String plan =
        """
          {"version": 1,   "name": "%1$s", "nonce": "%2$s", "minCell": 10,
        "owners": %3$s, "parties": %4$s, "columns": [{"name": "%1$s", "levels": ["a", "%1$s"]}],
        "analyses": [{"name": "%1$s", "type": "summary", "features": ["%1$s"]}]}
        """
            .formatted(
                MARKUP,
                UUID.randomUUID(),
                Api.JSON.writeValueAsString(members),
                Api.JSON.writeValueAsString(parties));
    tab.resize(360, 740);
    tab.signIn();
    tab.open("/#/studies/new");
    tab.click("Use a plan file");
    tab.fitsAndNamesItsControls("Draft a study");

    tab.field("Plan file").sendKeys("" + Clusters.ROOT.resolve("examples/clinics/north.csv"));
    tab.click("Create from the file");
    tab.sees("it was not sent");
    tab.field("Plan file").sendKeys("" + Files.writeString(home.resolve("plan.json"), plan));
    tab.click("Create from the file");

    tab.fitsAndNamesItsControls("waits for north" + MARKUP);
    String id = tab.id();
    assertThat(id).isEqualTo(Sha256.of(plan.getBytes(UTF_8)).hex());
    assertThat(tab.texts("h1")).containsExactly(MARKUP);
    assertThat(tab.texts("main img")).isEmpty();
    photograph("console-study-phone");

    tab.confirm("Cancel study");
    tab.sees("The study was cancelled");
    tab.confirm("Delete");
    tab.sees("Several owners get one model");
    api.call("GET", "/studies/" + id, null).problem(404);
  }
}
