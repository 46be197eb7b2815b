package phasor.master.jobtype;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import phasor.master.dataset.DatasetService;
import phasor.master.http.ApiException;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.job.JobType;
import phasor.master.model.ResultLimit;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.session.SharingService;
import phasor.matrix.ColumnScale;
import phasor.plan.Plan;
import phasor.plan.Profile;

/** Algorithm 1: a public polynomial of secret values. */
@Component
record PolynomialJob(
    DatasetService datasets, SharingService sessions, WorkLimits work, ResultLimit limit)
    implements JobType<PolynomialJob.PolynomialRequest> {
  record PolynomialRequest(
      @JsonProperty(required = true) @Schema(description = "The constant first. Parties see them.")
          double[] coefficients,
      @Schema(description = "The secret values, unless `dataset` gives them.")
          double @Nullable [] values,
      @Schema(description = "A dataset, all of whose features are the values.")
          @Nullable String dataset,
      @Schema(
              description =
                  "The public bound r on the values' size. By default the next power of two.")
          @Nullable Double range) {}

  record PolynomialResult(double[] values) {}

  @Override
  public String name() {
    return "polynomial";
  }

  @Override
  public String summary() {
    return "Evaluates a public polynomial at each of some secret values.";
  }

  @Override
  public Class<PolynomialRequest> requestType() {
    return PolynomialRequest.class;
  }

  @Override
  public String example() {
    return "{\"coefficients\": [1, -2, 0.5, 3], \"values\": [-1.5, 0, 17.25]}";
  }

  @Override
  public Admission admit(PolynomialRequest request, Profile profile) {
    double[] coefficients = coefficients(request);
    work.requireDegree(coefficients.length - 1);
    ShareableTable table = table(request);
    limit.require("The result", table.rows(), table.columns());
    Plan plan = sessions.planPolynomial(profile, table, coefficients.length - 1);
    requireRepresentable(coefficients, range(request, table));
    return Admission.of(plan).holdingDataset(table.dataset());
  }

  @Override
  public PolynomialResult run(PolynomialRequest request, JobContext job) {
    ShareableTable table = table(request);
    return new PolynomialResult(
        job.session().polynomial(table, coefficients(request), range(request, table)));
  }

  /** Without zeros at the top, which would call for more parties; but of degree 1 at least. */
  private static double[] coefficients(PolynomialRequest request) {
    int length = request.coefficients().length;
    if (length == 0) {
      throw ApiException.unprocessable("coefficients is empty. List them, the constant first.");
    }
    while (length > 2 && request.coefficients()[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(request.coefficients(), Math.max(length, 2));
  }

  private ShareableTable table(PolynomialRequest request) {
    if (request.values() != null && request.dataset() == null) {
      return InlineTable.of("values", request.values());
    }
    if (request.values() != null || request.dataset() == null) {
      throw ApiException.unprocessable(
          "A polynomial needs values or dataset. Give just one of them.");
    }
    ShareableTable table = datasets.require(request.dataset()).table();
    if (table.sharesOnly()) {
      throw ApiException.unprocessable(
          "A polynomial needs a sharing of its own, and the master cannot make one of a"
              + " shares-only dataset. Upload it with storage=master.");
    }
    return table;
  }

  private static double range(PolynomialRequest request, ShareableTable table) {
    double largest = Arrays.stream(table.read(0, table.rows())).map(Math::abs).reduce(0, Math::max);
    Double range = request.range();
    if (range == null) {
      return Math.min(Math.scalb(1.0, ColumnScale.exponentAbove(largest)), Double.MAX_VALUE);
    }
    if (range <= 0 || range < largest) {
      throw ApiException.unprocessable(
          "range must be above 0, and no value may lie beyond it. Raise it, or leave it out.");
    }
    return range;
  }

  /** The error bound is relative to Σ |aₖ|·rᵏ, so a double must hold that. */
  private static void requireRepresentable(double[] coefficients, double range) {
    double size = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      size = size * range + Math.abs(coefficients[k]);
    }
    boolean zero = Arrays.stream(coefficients).allMatch(coefficient -> coefficient == 0);
    if (Double.isInfinite(size) || (size < Double.MIN_NORMAL && !zero)) {
      throw ApiException.unprocessable(
          "Over its range the polynomial's size lies beyond the range of a double (2.2e-308 to"
              + " 1.8e308). Rescale the values or the coefficients.");
    }
  }
}
