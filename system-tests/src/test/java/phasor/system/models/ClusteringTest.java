package phasor.system.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static phasor.system.models.Tables.DIABETES;
import static phasor.system.models.Tables.assertClose;
import static phasor.system.models.Tables.strings;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.client.Clustering;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import phasor.client.PrincipalComponents;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import tools.jackson.databind.JsonNode;

/** k-means and PCA on shares: over HTTP, through the Java client and from the command line. */
class ClusteringTest {
  private static final JsonNode SCIKIT_LEARN =
      Api.JSON.readTree(DIABETES.resolveSibling("k-means.json"));
  private static final String TWO_GROUPS = "x,y\n0,0\n0,2\n1,1\n10,10\n10,12\n";

  private final Api api = Clusters.api();
  private final PhasorClient client =
      new PhasorClient(Clusters.shared().master().url(), Clusters.shared().master().token());

  @ParameterizedTest
  @ValueSource(strings = {"master", "shares-only"})
  void kMeansEndsAsScikitLearnsDoesAndItsModelPredictsAlikeEverywhere(String storage)
      throws OrtException {
    double[][] rows = Tables.features(DIABETES);
    String dataset = api.upload(DIABETES, "label=progression&storage=" + storage);

    Clustering found =
        client.run(JobRequest.kMeans(dataset, Arrays.copyOf(rows, 4)), Clustering.class);

    JsonNode expected = SCIKIT_LEARN.get("diabetes");
    assertClose(found.sizes(), expected.get("sizes"), 0);
    assertClose(found.centers()[0], expected.get("firstCenter"), 1e-9);
    assertThat(found.inertia())
        .isCloseTo(expected.get("inertia").asDouble(), withinPercentage(1e-7));
    assertClose(api.get("/models/" + found.model()).get("centers"), found.centers(), 0);

    JsonNode onShares = api.run("prediction", Map.of("model", found.model(), "dataset", dataset));
    List<String> labels = strings(onShares.get("labels"));
    for (int k = 0; k < 4; k++) {
      assertThat(Collections.frequency(labels, "" + k)).isEqualTo(found.sizes()[k]);
    }
    assertThat(onShares.has("probabilities")).isFalse();
    assertThat(client.predict(found.model(), rows).labels()).isEqualTo(labels);
    OrtEnvironment onnx = OrtEnvironment.getEnvironment();
    byte[] file = api.call("GET", "/models/" + found.model() + "/onnx", null).body();
    try (OrtSession session = onnx.createSession(file);
        OnnxTensor input = OnnxTensor.createTensor(onnx, rows);
        OrtSession.Result result = session.run(Map.of("features", input))) {
      assertThat(session.getOutputNames()).containsExactly("labels");
      assertThat((String[]) result.get(0).getValue()).containsExactlyElementsOf(labels);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "clusters": 6                                   | 422 | only 5 rows
          "clusters": 0                                   | 422 | at least 1
          "iterations": 5                                 | 422 | needs clusters
          "clusters": 2, "iterations": 0                  | 422 | iterations must be
          "clusters": 2, "centerTolerance": -1            | 422 | centerTolerance must be
          "initialCenters": []                            | 422 | at least 1
          "initialCenters": [[1, 2], [3]]                 | 422 | Row 2 of initialCenters
          "initialCenters": [[1, 2]], "clusters": 2       | 422 | a row for each cluster
          "initialCenters": [[1, 2]], "seed": 1           | 422 | not both
          "initialCenters": [[1, null]]                   | 400 | initialCenters
          "initialCenters": [null]                        | 400 | initialCenters
          "clusters": 2.5                                 | 400 | clusters
          """)
  void whatCannotBeClusteredIsRefusedAtOnce(String fields, int status, String cause) {
    String job =
        "{\"type\": \"k-means\", \"dataset\": \"%s\", %s}"
            .formatted(api.upload(TWO_GROUPS, ""), fields);

    assertThat(api.post("/jobs", job).problem(status)).contains(cause);
  }

  /** Columns with a correlation of 0.6 have components of variance 1.6 and 0.4, in any units. */
  @Test
  void standardisedComponentsDoNotDependOnUnits() {
    String dataset = api.upload("a,b,same\n1,2000,7\n2,1000,7\n3,4000,7\n4,3000,7\n", "");

    PrincipalComponents found =
        client.run(JobRequest.pca(dataset, 2).standardize(true), PrincipalComponents.class);

    assertClose(found.explainedVariance(), List.of(1.6, 0.4), 1e-9);
    assertClose(found.explainedVarianceRatio(), List.of(0.8, 0.2), 1e-9);
    assertClose(found.components()[0], List.of(Math.sqrt(0.5), Math.sqrt(0.5), 0), 1e-9);
    double[] coordinates = client.predict(found.model(), new double[] {4, 3000, 7}).matrix().get(0);
    assertThat(coordinates[0]).isCloseTo(2 / Math.sqrt(5.0 / 3) * Math.sqrt(0.5), within(1e-9));
    String unscaled = api.submit("pca", Map.of("dataset", dataset));
    assertThat(strings(api.ended(unscaled).get("warnings")))
        .singleElement()
        .asString()
        .contains("\"b\"", "standardize");
  }

  @Test
  void weightsAreNotIgnoredInSilence() {
    String dataset = api.upload("x,w,y\n0,1,0\n2,3,1\n", "label=y&weights=w");

    String job = api.submit("k-means", Map.of("dataset", dataset, "clusters", 1));

    assertClose(api.result(job).get("centers"), 1, 1e-9);
    assertThat(api.job(job).get("warnings").toString()).contains("every row counts once");
  }

  @Test
  @Tag("slow")
  void theCommandsPrintTheirResultsAndLeaveModelsForPredict(@TempDir Path folder)
      throws IOException {
    Map<String, String> master = CommandRun.at(Clusters.shared().master());
    Path file = Files.writeString(folder.resolve("points.csv"), TWO_GROUPS);

    String clusters = CommandRun.phasor(master, "k-means", file, "--clusters", 2).exits(0).out();
    String model = clusters.replaceAll("(?s).*--model (\\S+).*", "$1");
    List<String> lines =
        CommandRun.phasor(master, "predict", file, "--model", model)
            .exits(0)
            .out()
            .lines()
            .toList();

    assertThat(clusters).contains("Converged", "The inertia is 4.667").containsPattern("3 +60.00%");
    assertThat(String.join(" ", lines)).isIn("cluster 0 0 0 1 1", "cluster 1 1 1 0 0");
    assertThat(CommandRun.phasor(master, "pca", file, "-k", 1).exits(0).out())
        .containsPattern("1 +58\\.63 +99\\.04%");
    CommandRun.phasor(master, "k-means", file).exits(2);
  }
}
