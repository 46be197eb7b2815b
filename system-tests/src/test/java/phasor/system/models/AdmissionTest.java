package phasor.system.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.system.Api;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;

class AdmissionTest {
  private static final Map<String, String> DATASETS = new HashMap<>();

  private static Api api;

  @BeforeAll
  static void upload() {
    api = Clusters.api();
    DATASETS.put("two", api.upload("x,y\n1,a\n2,b\n3,a\n4,b\n", "label=y"));
    DATASETS.put("three", api.upload("x,y\n1,a\n2,b\n3,c\n", "label=y"));
    DATASETS.put("minus", api.upload("x,y\n1,-1\n2,-1\n", "label=y"));
    DATASETS.put("count", api.upload("x,y\n1,0\n2,3\n", "label=y"));
    DATASETS.put("real", api.upload("w,y\n1,0.5\n2,1.5\n", "label=y"));
    DATASETS.put("row", api.upload("x,z\n1,2\n", ""));
    DATASETS.put("sealed", api.upload("x\n1\n2\n", "storage=shares-only"));
    DATASETS.put("censored", api.upload("w,y,died\n1,5,0\n2,3,0\n", "label=y&event=died"));
    DATASETS.put("broad", api.upload(("1,".repeat(501) + "1\n").repeat(2), "label=1"));
    DATASETS.put("wide", api.upload(("1,".repeat(2999) + "1\n").repeat(2), ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          logistic-regression | "dataset": $minus                                   | only one
          logistic-regression | "dataset": $real                                    | no classes
          logistic-regression | "dataset": $row                                     | no label
          logistic-regression | "dataset": $three, "protocol": "one-round"          | two classes
          logistic-regression | "dataset": $two, "testDataset": $three              | class "c"
          logistic-regression | "dataset": $two, "testDataset": $row                | testDataset has
          logistic-regression | "dataset": $two, "learningRate": 1                  | learningRate
          logistic-regression | "dataset": $two, "iterations": 0                    | at least 1
          logistic-regression | "dataset": $two, "iterations": 1e9                  | max-iterations
          logistic-regression | "dataset": $two, "gradientTolerance": 0             | above 0
          logistic-regression | "dataset": $two, "l2": -1                           | l2 must
          logistic-regression | "dataset": $two, "l2": 1, "l2Grid": [1]             | just one
          logistic-regression | "dataset": $two, "folds": 2                         | only to l2Grid
          logistic-regression | "dataset": $two, "l2Grid": []                       | empty
          logistic-regression | "dataset": $two, "l2Grid": [1], "folds": 0          | at least 2
          logistic-regression | "dataset": $two, "l2Grid": [1]                      | fewer folds
          logistic-regression | "dataset": $two, "l2Grid": [1], "folds": 2          | class "a"
          logistic-regression | "dataset": $two, "l2Grid": [1], "folds": 9999       | max-models
          logistic-regression | "dataset": $two, "protocol": "one-round", "l2Grid": [1] | two-round
          logistic-regression | "dataset": $two, "protocol": "one-round", "optimizer": "lbfgs" | descent
          logistic-regression | "dataset": $two, "inference": true, "l2": 1         | no penalty
          logistic-regression | "dataset": $two, "inference": true, "l1": 1         | no penalty
          logistic-regression | "dataset": $three, "inference": true                | two classes
          logistic-regression | "dataset": $two, "inference": true, "protocol": "one-round" | optimum itself
          logistic-regression | "dataset": $two, "l1": -1                           | l1 must
          logistic-regression | "dataset": $two, "l1": 1, "optimizer": "gradient-descent" | l1 needs
          logistic-regression | "dataset": $two, "classWeight": "balanced", "protocol": "one-round" | no weights
          linear-regression   | "dataset": $real, "classWeight": "balanced"         | only to logistic
          linear-regression   | "dataset": $broad, "inference": true                | the limit is 500
          cox-regression      | "dataset": $real, "intercept": true                 | no intercept
          cox-regression      | "dataset": $censored                                | no events
          cox-regression      | "dataset": $censored, "testDataset": $real          | event column
          linear-regression   | "dataset": $two                                     | is text
          linear-regression   | "dataset": $real, "testDataset": $minus             | column "w"
          poisson-regression  | "dataset": $minus                                   | negative
          poisson-regression  | "dataset": $count, "testDataset": $minus            | In testDataset
          covariance          | "dataset": $row                                     | 2 rows
          gram                | "dataset": $wide                                    | max-numbers
          pca                 | "dataset": $two, "components": 2                    | from 1 to 1
          matrix-product      | "left": {"dataset": $row}, "right": {"values": [[1]]}   | 1 × 2
          matrix-product      | "left": {"dataset": $row}, "right": {"dataset": $sealed} | shares-only
          matrix-product      | "left": {"values": [[1], [1, 2]]}, "right": {}      | Row 2 of left
          matrix-product      | "left": {"values": [[1]]}, "right": {}              | right needs
          polynomial          | "coefficients": [0, 1], "dataset": $sealed          | shares-only
          polynomial          | "coefficients": [0, 1]                              | values or dataset
          polynomial          | "coefficients": [], "values": [1]                   | empty
          polynomial          | "coefficients": [0, 1], "values": []                | empty
          polynomial          | "coefficients": [0, 1], "values": [-3], "range": 2  | range must
          polynomial          | "coefficients": [0, 0, 1], "values": [1e200]        | of a double
          polynomial          | "coefficients": [0, 0, 1], "values": [1e-200]       | of a double
          """)
  void whatCannotBeDoneIsRefusedAtOnceWithItsCause(String type, String fields, String cause) {
    String filled =
        Pattern.compile("\\$(\\w+)")
            .matcher(fields)
            .replaceAll(name -> '"' + DATASETS.get(name.group(1)) + '"');

    String detail = api.post("/jobs", "{\"type\": \"" + type + "\", " + filled + "}").problem(422);

    assertThat(detail).contains(cause);
  }

  @Test
  void everyDocumentedExampleRuns() {
    JsonNode paths =
        new Api(Clusters.shared().master().url().toString(), "").get("/v3/api-docs").get("paths");
    String file = content(paths, "/datasets").at("/text~1csv/example").asString();
    String dataset = api.upload(file, "label=outcome");
    String sharesOnly = api.upload(file, "storage=shares-only&label=outcome");
    String model =
        api.run("logistic-regression", Map.of("dataset", dataset)).get("model").asString();

    JsonNode examples = content(paths, "/jobs").at("/application~1json/examples");
    assertThat(examples.propertyNames()).contains("polynomial", "pca", "prediction");
    for (JsonNode example : examples) {
      String body =
          example
              .get("value")
              .toString()
              .replace("SHARES_ONLY_DATASET_ID", sharesOnly)
              .replace("DATASET_ID", dataset)
              .replace("MODEL_ID", model);
      api.result(api.post("/jobs", body).expect(202).get("id").asString());
    }
    JsonNode rows = content(paths, "/models/{id}/predictions").at("/application~1json/example");
    api.post("/models/" + model + "/predictions", rows).expect(200);
  }

  private static JsonNode content(JsonNode paths, String path) {
    return paths.required("/api/v1" + path).at("/post/requestBody/content");
  }
}
