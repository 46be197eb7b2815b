package phasor.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import phasor.system.Api;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;

class JourneyTest {
  @RegisterExtension final Tab tab = new Tab();
  @TempDir Path downloads;
  private Api api;

  @BeforeEach
  void signIn() {
    api = Clusters.api();
    tab.signIn();
  }

  @Test
  void aFileBecomesAModelAndThenGoes() throws Exception {
    tab.find("input[type=file]").sendKeys(Clusters.WDBC.toString());
    tab.sees("31 columns", "mean_radius");
    assertThat(tab.field("Label").getDomProperty("value")).isEqualTo("diagnosis");
    tab.click("Store dataset");
    tab.sees("569 rows · 30 features", "No party holds a share yet");
    String dataset = tab.id();

    tab.click("Train a model");
    tab.sees("Split among 4 parties", "at most 10⁻¹⁵ for one value");
    tab.click("Light");
    tab.sees("at most 10⁻⁹ for one value");
    tab.choose("Hide the data from", "any 2 parties together");
    tab.sees("needs 5 parties");
    tab.choose("Hide the data from", "any one party");
    assertThat(api.get("/datasets/" + dataset + "/privacy").get("sharings").asInt()).isZero();
    tab.click("Start training");

    tab.sees("ROC curve", "Confusion matrix", "What party-");
    // scikit-learn's model gets 562 of the 569 rows right.
    assertThat(tab.figure("Accuracy")).isEqualTo("98.7%");
    assertThat(tab.texts(".confusion tbody td")).containsExactly("355", "2", "5", "207");
    assertThat(tab.texts("[aria-label=Coefficients] td").get(0)).isEqualTo("worst_texture");
    assertThat(tab.texts(".sample .data td").get(0)).isEqualTo("17.99");
    assertThat(tab.texts(".sample .noise td")).anyMatch(share -> share.matches(".*×10[⁸⁹]i"));
    String model = api.result(tab.id()).get("model").asString();
    assertThat(tab.download("ONNX", downloads, ".onnx"))
        .isEqualTo(api.call("GET", "/models/" + model + "/onnx", null).body());
    assertThat(Api.JSON.readTree(tab.download("JSON", downloads, ".json")))
        .isEqualTo(api.get("/models/" + model));

    tab.click("wdbc.csv");
    assertThat(tab.figure("Sharings")).isEqualTo("1");
    assertThat(tab.figure("One value")).isEqualTo("10⁻⁹");
    tab.confirm("Delete");
    tab.sees("Drop a file here");
    tab.open("/#/datasets/" + dataset);
    tab.sees("Nothing here");
  }

  @Test
  void theLossCurveGrowsUntilTheJobIsCancelled() {
    tab.open("/#/datasets/" + api.upload(Clusters.WDBC, "label=diagnosis") + "/train");
    tab.click("Solver");
    tab.choose("Method", "Gradient descent");
    tab.field("Iterations").sendKeys("100000", Keys.ENTER);
    tab.sees("Cancel job");
    String job = tab.id();
    try {
      String before = curve();
      tab.until("a longer curve", this::curve, curve -> !curve.equals(before));
      tab.click("Cancel job");

      tab.sees("The job was cancelled");
      assertThat(api.job(job).get("state").asString()).isEqualTo("cancelled");
    } finally {
      api.post("/jobs/" + job + "/cancel", null);
    }
  }

  @Test
  void eachRefusalOffersItsCure() {
    tab.drop("blank.csv", "");
    tab.find("[role=alert]");
    assertThat(tab.text()).doesNotContain("Store dataset");

    tab.drop(
        "visits.csv",
        """
        Visits in May

        day,"ward, wing",dose,pulse,cost
        2024-05-01,east,1.5,60,10.5
        2024-05-02,west,,72,20.5
        2024-05-03,east,4.5,7O,31.5
        2024-05-04,west,3,64,24.5
        """);
    tab.sees("left out as a title", "dates or times", "1 of categories, 1 left out");
    tab.choose("Label", "cost");
    tab.choose("If a value is missing", "Stop and tell me");

    tab.click("Store dataset");
    tab.sees("In all, 2 columns are at fault", "(row 6)");
    tab.click("Leave those columns out and fill in the mean");

    tab.sees("Privacy ledger");
    JsonNode dataset = api.get("/datasets/" + tab.id());
    assertThat(dataset.get("columns").findValuesAsString("name"))
        .containsExactly("ward, wing=east", "ward, wing=west", "dose");
    assertThat(dataset.at("/columns/2/mean").asDouble()).isCloseTo(3, within(1e-12));
    tab.click("Train a model");
    tab.click("Start training");
    tab.sees("RMSE", "Coefficients");
    assertThat(tab.text()).as("a curve of one point").doesNotContain("Objective");
  }

  @Test
  void eachColumnShowsItsKindWhichCanBeChangedAndTestDataIsReadAlike() {
    tab.drop(
        "kinds.csv",
        "id,town,zip,size,y\nA1,Ely,10,2,1.5\nA2,Rye,20,,2.5\nA3,Ely,10,4,3.5\nA4,Rye,20,6,5\n");
    tab.sees("hardly recur", "2 columns of numbers, 1 of categories, 1 left out");
    assertThat(use("id").getDomProperty("value")).isEqualTo("ignore");
    assertThat(use("town").getDomProperty("value")).isEqualTo("categorical");

    use("zip").findElement(By.cssSelector("[value=categorical]")).click();
    use("town").findElement(By.cssSelector("[value=ignore]")).click();
    tab.sees("1 column of numbers, 1 of categories, 2 left out");
    tab.click("Store dataset");
    tab.sees("Privacy ledger", "Gaps in \"size\" were filled");
    assertThat(content()).startsWith("zip=10,zip=20,size,y\n1,0,2,1.5\n0,1,4,2.5\n");

    tab.click("Datasets");
    tab.sees("Stored");
    tab.drop("later.csv", "size,zip,y\n,20,7.5\n");
    tab.choose("Read it", "Like kinds.csv");
    tab.click("Store dataset");
    tab.sees("Privacy ledger", "mean from training");
    assertThat(content()).isEqualTo("zip=10,zip=20,size,y\n0,1,4,7.5\n");
  }

  private WebElement use(String column) {
    return tab.find("[aria-label='Use of " + column + "']");
  }

  private String content() {
    return api.call("GET", "/datasets/" + tab.id() + "/content", null).text();
  }

  @Test
  void aSharesOnlyDatasetTrainsRefreshesAndComesBack() throws Exception {
    tab.drop("doses.csv", "dose,weight,outcome\n1.5,70,no\n2.5,82,yes\n0.5,64,no\n4,91,yes\n");
    tab.sees("3 columns");
    tab.click("As shares only");
    tab.click("Strict");
    tab.click("Store dataset");
    tab.click("Show a sample");
    tab.sees("What party-");
    String dataset = tab.id();
    List<String> before = tab.texts(".sample .noise td");
    assertThat(api.get("/datasets/" + dataset).get("storage").asString()).isEqualTo("shares-only");

    tab.confirm("Refresh shares");
    tab.click("See the ledger");
    tab.sees("and 1 refresh");
    tab.click("Show a sample");
    tab.sees("What party-");
    assertThat(tab.texts(".sample .noise td")).isNotEqualTo(before);
    assertThat(tab.texts(".sample .data td"))
        .containsExactly("1.5", "70", "2.5", "82", "0.5", "64");
    assertThat(new String(tab.download("CSV", downloads, ".csv"), UTF_8))
        .isEqualTo(api.call("GET", "/datasets/" + dataset + "/content", null).text());

    tab.click("Train a model");
    tab.sees("exists only as shares");
    tab.click("Start training");
    assertThat(tab.figure("Accuracy")).isEqualTo("100.0%");
  }

  @Test
  void imagesWithAFileOfLabelsAreShownAsPictures() throws Exception {
    // Three IDX images of 2 × 3 pixels. In the first, only the last pixel is lit.
    byte[] images = {
      0, 0, 8, 3, 0, 0, 0, 3, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 0, 0, 99, 9, 8, 7, 6, 5, 4, 1, 50, 3,
      70, 5, 6
    };
    byte[] labels = {0, 0, 8, 1, 0, 0, 0, 3, 3, 7, 5};
    tab.find("input[type=file]").sendKeys("" + Files.write(downloads.resolve("images"), images));
    tab.sees("IDX · ");
    tab.field("File of labels").sendKeys("" + Files.write(downloads.resolve("labels"), labels));
    tab.sees("7 columns");
    tab.click("As shares only");
    tab.click("Store dataset");
    tab.click("Train a model");
    tab.click("Logistic");
    tab.click("Start training");
    tab.click("Show a sample");

    WebElement first = tab.find(".sample .data canvas");
    String greens =
        "return [...arguments[0].getContext('2d').getImageData(0, 0, 3, 2).data]"
            + ".filter((_, i) => i % 4 === 1)";
    // The palette's darkest and brightest, although the stored ranges are far wider than 0 to 99.
    assertThat(tab.script(greens, first)).isEqualTo(List.of(24L, 24L, 24L, 24L, 24L, 255L));
    assertThat(tab.texts(".sample .noise canvas")).hasSize(3);
    assertThat(tab.texts(".confusion tbody th")).containsExactly("3", "5", "7");
    List<String> ofThree = tab.texts("[aria-label=Coefficients] td");
    tab.choose("Class", "7");
    assertThat(tab.texts("[aria-label=Coefficients] td")).isNotEqualTo(ofThree);
  }

  @Test
  void markupInNamesAndLabelsStaysText() {
    String file = "<img class=planted src=x>.csv";
    String column = "<b class=planted>dose&amp;</b>";
    String label = "<svg class=planted onload=alert(1)>";
    String positive = "<script class=planted>alert(2)</script>";
    tab.drop(
        file, "%s,%s\n1,%3$s\n2,%3$s\n8,%4$s\n9,%4$s\n".formatted(column, label, "<i>", positive));

    seesAsText(file, column, label);
    tab.click("Store dataset");
    seesAsText("Privacy ledger", file, column, label, positive);
    tab.click("Delete");
    seesAsText("Delete " + file + "?");
    tab.click("Go back");
    tab.click("Train a model");
    seesAsText("To predict " + label, file);
    tab.click("Start training");
    seesAsText("What party-", file, column, positive);
    tab.click("Jobs");
    seesAsText("Newest first", file);
    tab.click("Models");
    seesAsText("A model outlives", file);
    tab.click("Logistic regression");
    seesAsText("Predicts " + label, file, column, positive);
    tab.click("Datasets");
    seesAsText("Stored", file, label);

    tab.drop("gap.csv", column + ",y\n1,0\n,1\n2,1\n");
    tab.sees("2 columns");
    tab.choose("If a value is missing", "Stop and tell me");
    tab.click("Store dataset");
    seesAsText("column \"" + column + "\": the value is missing");
  }

  @Test
  void aModelOutlivesItsJobAndItsDataset() {
    // y = 2x + 1.5
    String dataset = api.upload("x,y\n1,3.5\n2,5.5\n4,9.5\n", "label=y");
    String job = api.submit("linear-regression", Map.of("dataset", dataset));
    String model = api.result(job).get("model").asString();
    tab.open("/#/jobs/" + job);
    tab.sees("RMSE");
    tab.confirm("Delete");
    tab.sees("Everything that was run");
    api.delete("/datasets/" + dataset);

    tab.click("Models");
    tab.sees("A model outlives");
    tab.until("its row", () -> tab.find("tbody tr").getText(), row -> row.contains("deleted"));
    tab.click("Linear regression");
    tab.sees("Its job is deleted", "a dataset that is now deleted");
    assertThat(tab.texts("td")).containsExactly("Intercept", "1.5", "x", "2");

    tab.confirm("Delete");
    tab.sees("A model outlives");
    api.call("GET", "/models/" + model, null).problem(404);
  }

  @Test
  void aJobIsShownWithItsTrainingSetAndScoredOnItsTestSet() {
    // Each set's line misses every row of the other by 2.
    String low = api.upload("x,y\n1,1.5\n2,2.5\n4,4.5\n", "label=y&name=Low");
    String high = api.upload("x,y\n1,3.5\n2,4.5\n4,6.5\n", "label=y&name=High");
    tab.open("/#/datasets/" + low + "/train");
    tab.choose("Test dataset", "High");
    tab.click("Start training");

    tab.sees("Jobs / Low", "On the test rows");
    assertThat(tab.figure("RMSE")).isEqualTo("2");

    // Both ways round, so that no order of the ids can pass by luck.
    String swapped = api.submit("linear-regression", Map.of("dataset", high, "testDataset", low));
    tab.open("/#/jobs/" + swapped);
    tab.sees("Jobs / High", "On the test rows");
  }

  @Test
  void aFailedJobSaysWhy() {
    String dataset = api.upload("x,y\n1,1.5\n2,3.5\n3,4.5\n", "label=y");
    var diverging =
        Map.of("dataset", dataset, "optimizer", "gradient-descent", "learningRate", 1e6);
    String job = api.submit("linear-regression", diverging);

    tab.open("/#/jobs/" + job);

    tab.sees("failed", api.ended(job).at("/error/detail").asString());
    tab.click("Train again");
    tab.sees("To predict y");
  }

  private void seesAsText(String... words) {
    tab.sees(words);
    assertThat(tab.texts(".planted, i")).isEmpty();
  }

  private String curve() {
    return tab.find(".chart svg").getDomAttribute("aria-label");
  }
}
