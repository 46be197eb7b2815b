package phasor.cli;

import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import phasor.client.PrincipalComponents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "pca",
    description = {
      "Find a file's principal components, with the nodes seeing only shares.",
      "The dataset and the model stay on the master. `predict` gives rows' coordinates."
    },
    footer = {
      "Example:",
      "  phasor pca examples/wdbc.csv --ignore diagnosis --standardize --components 5"
    })
final class PcaCommand extends AbstractUnsupervisedCommand {
  private static final int COMPONENTS_SHOWN = 10;
  private static final int LOADINGS_SHOWN = 2;

  @Option(
      names = {"-k", "--components"},
      paramLabel = "N",
      order = 1,
      description = "How many to find. Default: all.")
  private @Nullable Integer components;

  @Override
  void check() {
    if (components != null && components < 1) {
      throw CommandException.usage("--components must be at least 1.");
    }
  }

  @Override
  JobRequest request(String dataset) {
    return components == null ? JobRequest.pca(dataset) : JobRequest.pca(dataset, components);
  }

  @Override
  String use() {
    return "Project rows";
  }

  @Override
  String report(PhasorClient client, String job) {
    PrincipalComponents result = client.result(job, PrincipalComponents.class);
    double[] parts = result.explainedVarianceRatio();
    TextTable table = new TextTable("rrrrl", "", "variance", "part", "so far", "largest loadings");
    double sum = 0;
    for (int k = 0; k < Math.min(parts.length, COMPONENTS_SHOWN); k++) {
      sum += parts[k];
      table.row(
          k + 1,
          Text.number(result.explainedVariance()[k]),
          Text.percent(parts[k]),
          Text.percent(sum),
          loadings(result, k));
    }
    terminal.heading("Principal components");
    terminal.table(table);
    if (parts.length > COMPONENTS_SHOWN) {
      terminal.line("");
      terminal.paragraph("--json gives all " + parts.length + ", with every loading.");
    }
    return result.model();
  }

  private static String loadings(PrincipalComponents result, int component) {
    double[] loadings = result.components()[component];
    return IntStream.range(0, loadings.length)
        .boxed()
        .sorted(Comparator.comparing(j -> -Math.abs(loadings[j])))
        .limit(LOADINGS_SHOWN)
        .map(j -> "%+.2f %s".formatted(loadings[j], Text.shortened(result.features().get(j), 24)))
        .collect(Collectors.joining(", "));
  }
}
