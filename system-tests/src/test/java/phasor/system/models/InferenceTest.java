package phasor.system.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static phasor.system.models.Tables.assertClose;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.client.Inference;
import phasor.client.Job;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import phasor.client.Training;
import phasor.system.Api;
import phasor.system.ClinicTables;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;

/** Tables of inference, weights, offsets and the lasso, on real nodes. */
class InferenceTest {
  private final Api api = Clusters.api();
  private final PhasorClient client =
      new PhasorClient(Clusters.shared().master().url(), Clusters.shared().master().token());

  @ParameterizedTest
  @CsvSource({
    "weighted, logistic, label=readmitted&weights=weight&storage=shares-only, weighted-gram, 3",
    "poisson, poisson, label=visits&exposure=years, weighted-gram, 3",
    "linear, linear, label=pressure&storage=shares-only, gram, 2",
    "gamma, gamma, label=cost, gram, 2",
    "cox, cox, label=months&event=died&storage=shares-only, products, 2"
  })
  void theTableIsThatOfRAndCostsWhatThePlanSays(
      String name, String family, String roles, String method, int degree) {
    String dataset = ClinicTables.upload(api, roles);
    JobRequest request = JobRequest.of(family + "-regression").with("dataset", dataset).inference();
    assertThat(client.plan(request).hessian().method()).isEqualTo(method);

    Job job = client.await(client.submit(request).id());

    ClinicTables.assertMatchesR(api.result(job.id()), name);
    assertThat(job.plan().degree()).isEqualTo(degree);
    assertThat(job.plan().hessian().showsColumns()).isEqualTo(name.equals("cox"));
    assertThat(job.warnings())
        .hasSize(name.equals("cox") ? 1 : 0)
        .allMatch(warning -> warning.contains("shows the master"));
    assertThat(api.get("/datasets/" + dataset + "/privacy").get("vectors").asDouble())
        .isPositive()
        .isLessThan(job.plan().leakage().model());
  }

  @Test
  void coxScoresATestDatasetAndGivesTypedTerms() {
    String dataset = ClinicTables.upload(api, "label=months&event=died");

    Training result =
        client.train(JobRequest.coxRegression(dataset).testDataset(dataset).inference());

    JsonNode r = ClinicTables.R.get("cox");
    assertThat(result.metrics().test().concordance())
        .isCloseTo(r.get("concordance").asDouble(), within(1e-6));
    Inference.Term age = result.inference().term("age");
    assertThat(age.upper() - age.lower())
        .isCloseTo(2 * 1.959964 * r.at("/terms/0/standardError").asDouble(), within(1e-7));
    assertThat(result.inference().ratio()).isEqualTo("hazard ratio");
  }

  @Test
  void theLassoHasScikitLearnsZeros() {
    Training result =
        client.train(JobRequest.linearRegression(Tables.dataset(Tables.DIABETES)).l1(2));

    double[] expected = Api.vector(Tables.SCIKIT_LEARN.at("/diabetes-lasso-l1-2/coefficients/0"));
    assertClose(result.coefficients()[0], expected, 1e-4);
    for (int j = 0; j < expected.length; j++) {
      assertThat(result.coefficients()[0][j] == 0).isEqualTo(expected[j] == 0);
    }
  }

  @Test
  void offsetAndExposureHoldInTestMetricsPredictionsAndOnnx() throws OrtException {
    // Exactly y = years·2^(x + known).
    String table =
        "x,known,years,y\n0,0,3,3\n1,0,1,2\n2,0,5,20\n0,%1$s,2,4\n3,%1$s,1,16\n"
            .formatted(Math.log(2));
    String dataset = api.upload(table, "label=y&offset=known&exposure=years");
    Training result =
        client.train(
            JobRequest.poissonRegression(dataset)
                .l2(0)
                .testDataset(dataset)
                .with("gradientTolerance", 1e-10));
    assertThat(result.metrics().test().rmse()).isLessThan(1e-7);
    String model = "/models/" + result.model();

    Map<String, ?> row =
        Map.of(
            "columns",
            List.of("x", "known", "years"),
            "rows",
            List.of(List.of(4, Math.log(3), 10)));
    assertClose(api.post(model + "/predictions", row).expect(200).get("values"), 480, 1e-7);
    assertClose(
        api.run("prediction", Map.of("model", result.model(), "dataset", dataset)).get("values"),
        List.of(3, 2, 20, 4, 16),
        1e-7);
    OrtEnvironment onnx = OrtEnvironment.getEnvironment();
    try (OrtSession session = onnx.createSession(api.call("GET", model + "/onnx", null).body());
        OnnxTensor x = OnnxTensor.createTensor(onnx, new double[][] {{4}});
        OnnxTensor offset = OnnxTensor.createTensor(onnx, new double[][] {{Math.log(3)}});
        OnnxTensor exposure = OnnxTensor.createTensor(onnx, new double[][] {{10}});
        OrtSession.Result answer =
            session.run(Map.of("features", x, "offset", offset, "exposure", exposure))) {
      assertClose(answer.get("values").orElseThrow().getValue(), 480, 1e-7);
    }
  }

  @Test
  void aClassifiersOffsetMovesOnlyItsSecondClassInOnnx() throws OrtException {
    String dataset = api.upload("x,known,y\n0,1,a\n1,0,b\n2,0,a\n3,-1,b\n", "label=y&offset=known");
    Training result = client.train(JobRequest.logisticRegression(dataset));
    double odds = Math.exp(result.intercepts()[0] + 2 * result.coefficients()[0][0] + 1.5);

    OrtEnvironment onnx = OrtEnvironment.getEnvironment();
    try (OrtSession session =
            onnx.createSession(
                api.call("GET", "/models/" + result.model() + "/onnx", null).body());
        OnnxTensor x = OnnxTensor.createTensor(onnx, new double[][] {{2}});
        OnnxTensor offset = OnnxTensor.createTensor(onnx, new double[][] {{1.5}});
        OrtSession.Result answer = session.run(Map.of("features", x, "offset", offset))) {
      assertClose(
          answer.get("probabilities").orElseThrow().getValue(),
          List.of(1 / (1 + odds), odds / (1 + odds)),
          1e-9);
    }
  }

  @Test
  void separatedClassesGiveAWarningAndNoStandardErrors() {
    String dataset = api.upload("x,y\n1,a\n2,a\n3,a\n4,b\n5,b\n6,b\n", "label=y");

    Job job = client.await(client.submit(JobRequest.logisticRegression(dataset).inference()).id());

    Training result = client.result(job.id(), Training.class);
    assertThat(result.converged()).isFalse();
    assertThat(result.inference().terms()).allMatch(term -> term.standardError() == null);
    assertThat(job.warnings()).singleElement().asString().contains("separated", "\"x\"");
  }

  @ParameterizedTest
  @CsvSource({"gamma, 0", "poisson, -1", "cox, -0.5"})
  void aBadLabelIsNamedByItsColumnAndItsRowInTheFile(String family, double label) {
    String dataset = api.upload("x,y\n1,2\n2,\n3,1\n4," + label + "\n", "label=y&missing=drop");

    JsonNode problem =
        api.post("/jobs", Map.of("type", family + "-regression", "dataset", dataset)).expect(422);

    assertThat(problem.get("row").asInt()).isEqualTo(5);
    assertThat(Tables.strings(problem.get("columns"))).containsExactly("y");
    assertThat(problem.get("detail").asString()).contains("Row 5, column \"y\"");
  }
}
