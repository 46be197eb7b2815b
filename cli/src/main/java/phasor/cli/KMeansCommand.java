package phasor.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.client.Clustering;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "k-means",
    aliases = "kmeans",
    description = {
      "Group a file's rows into clusters, with the nodes seeing only shares.",
      "The dataset and the model stay on the master. `predict` gives each row's cluster."
    },
    footer = {
      "Example:",
      "  phasor k-means examples/wdbc.csv --ignore diagnosis --standardize --clusters 2"
    })
final class KMeansCommand extends AbstractUnsupervisedCommand {
  private static final int CLUSTERS_SHOWN = 20;
  private static final int CENTERS_SHOWN = 8;
  private static final int FEATURES_SHOWN = 12;
  private static final double BAR = 16;

  @Option(
      names = {"-k", "--clusters"},
      paramLabel = "N",
      order = 1,
      description = "How many to find.")
  private @Nullable Integer clusters;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 5,
      description = "Picks the start, by k-means++. Another may find tighter clusters. Default: 0.")
  private @Nullable Long seed;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      order = 6,
      description = "The most steps. Default: 300.")
  private @Nullable Integer iterations;

  @Override
  void check() {
    if (clusters == null || clusters < 1) {
      throw CommandException.usage("Say how many clusters to find, as with --clusters 3.");
    }
  }

  @Override
  JobRequest request(String dataset) {
    JobRequest request = JobRequest.kMeans(dataset, Objects.requireNonNull(clusters));
    request = seed == null ? request : request.seed(seed);
    return iterations == null ? request : request.iterations(iterations);
  }

  @Override
  String use() {
    return "Give rows their cluster";
  }

  @Override
  String repeated() {
    return " -k N";
  }

  @Override
  String report(PhasorClient client, String job) {
    Clustering result = client.result(job, Clustering.class);
    int[] sizes = result.sizes();
    terminal.heading("k-means with " + Text.count(sizes.length, "cluster"));
    double total = result.totalInertia();
    terminal.paragraph(
        "%s after %s. The inertia is %s, so the clusters account for %s of the variance."
            .formatted(
                result.converged() ? "Converged" : "Stopped",
                Text.count(result.iterations(), "iteration"),
                Text.number(result.inertia()),
                Text.percent(total == 0 ? 0 : Math.max(0, 1 - result.inertia() / total))));
    terminal.line("");
    terminal.table(sizes(sizes));
    terminal.heading("Centres");
    terminal.table(centers(result));
    if (sizes.length > CENTERS_SHOWN || result.features().size() > FEATURES_SHOWN) {
      terminal.line("");
      terminal.paragraph("--json gives every cluster's centre, with every feature.");
    }
    return result.model();
  }

  private static TextTable sizes(int[] sizes) {
    double rows = Arrays.stream(sizes).sum();
    double largest = Arrays.stream(sizes).max().orElse(1);
    TextTable table = new TextTable("rrrl", "cluster", "rows", "part");
    for (int k = 0; k < Math.min(sizes.length, CLUSTERS_SHOWN); k++) {
      table.row(
          k,
          Text.count(sizes[k]),
          Text.percent(sizes[k] / rows),
          "█".repeat((int) Math.round(BAR * sizes[k] / largest)));
    }
    return table;
  }

  private static TextTable centers(Clustering result) {
    int shown = Math.min(result.centers().length, CENTERS_SHOWN);
    TextTable table =
        new TextTable("l" + "r".repeat(shown), cells("cluster", shown, Integer::toString));
    for (int j = 0; j < Math.min(result.features().size(), FEATURES_SHOWN); j++) {
      int feature = j;
      table.row(
          (Object[])
              cells(
                  result.features().get(j), shown, k -> Text.number(result.centers()[k][feature])));
    }
    return table;
  }

  private static String[] cells(String first, int count, IntFunction<String> others) {
    List<String> cells = new ArrayList<>(List.of(first));
    IntStream.range(0, count).mapToObj(others).forEach(cells::add);
    return cells.toArray(String[]::new);
  }
}
