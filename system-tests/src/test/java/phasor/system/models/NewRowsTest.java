package phasor.system.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import phasor.system.Api;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;

/** A model keeps how its file was read, and says so when a dataset was read otherwise. */
class NewRowsTest {
  /** y = 2x + 0.5, and 10 more in ward 2. The mean of x is 3. */
  private static final String TRAINING = "ward,x,y\n1,1,2.5\n2,2,14.5\n1,4,8.5\n2,5,20.5\n";

  private static final String NEW_ROWS = "ward,x\n02,\n01,100\n";

  private static Api api;
  private static String model;

  @BeforeAll
  static void train() {
    api = Clusters.api();
    String dataset = api.upload(TRAINING, "label=y&categorical=ward");
    model = api.run("linear-regression", Map.of("dataset", dataset)).get("model").asString();
    api.delete("/datasets/" + dataset);
  }

  private static JsonNode predict(String file, String query) {
    return api.run("prediction", Map.of("model", model, "dataset", api.upload(file, query)));
  }

  private static void assertValues(JsonNode prediction, double... expected) {
    assertThat(Api.vector(prediction.get("values"))).containsExactly(expected, within(1e-7));
  }

  @Test
  void itsFillValuesAndLevelsOutliveItsDataset() {
    JsonNode onShares = predict(NEW_ROWS, "like=" + model + "&storage=shares-only");
    JsonNode atMaster =
        api.post("/models/" + model + "/predictions", "{\"rows\": [[\"02\", \"NA\"], [1, 100]]}")
            .expect(200);

    assertValues(onShares, 16.5, 200.5);
    assertThat(onShares.get("warnings")).isEmpty();
    assertValues(atMaster, 16.5, 200.5);
  }

  @Test
  void aTestDatasetsClassesMayBeSpelledOtherwise() {
    String training = api.upload("x,y\n1,low\n2,low\n5,high\n6,high\n", "label=y");
    String test = api.upload("x,y\n1,low.\n6,HIGH\n", "label=y");

    String job =
        api.submit("logistic-regression", Map.of("dataset", training, "testDataset", test));

    assertThat(api.result(job).at("/metrics/test/accuracy").asDouble()).isEqualTo(1);
    assertThat(api.job(job).get("warnings").toString()).contains("low.", "was read as");
  }

  @Test
  void aDatasetThatWasFilledOrThinnedOnItsOwnGetsAWarning() {
    JsonNode filled = predict(NEW_ROWS, "categorical=ward&missing=mean");
    JsonNode thinned = predict(NEW_ROWS + "9,1\n9,2\n", "categorical=ward&missing=drop");

    assertValues(filled, 210.5, 200.5);
    assertThat(filled.get("warnings").toString()).contains("scores are off", "was read as");
    assertThat(thinned.get("warnings").toString()).contains("out of step", "9\\\" in 2 rows");
  }
}
