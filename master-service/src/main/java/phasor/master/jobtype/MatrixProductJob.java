package phasor.master.jobtype;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Locale;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import phasor.learn.Features;
import phasor.master.dataset.DatasetService;
import phasor.master.http.ApiException;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.job.JobType;
import phasor.master.model.ResultLimit;
import phasor.master.sharing.ShareableTable;
import phasor.plan.Profile;
import phasor.plan.Workload;
import phasor.share.Operation;

/** The product of two secret matrices. The right one is shared for this job alone. */
@Component
record MatrixProductJob(DatasetService datasets, SharedFeatureFactory shares, ResultLimit limit)
    implements JobType<MatrixProductJob.ProductRequest> {
  record ProductRequest(
      @JsonProperty(required = true) Operand left, @JsonProperty(required = true) Operand right) {}

  @Schema(name = "MatrixOperand", description = "A matrix, given by just one of these fields.")
  record Operand(
      @Schema(description = "A dataset, whose features are the matrix.") @Nullable String dataset,
      @Schema(description = "The matrix's rows.") double @Nullable [][] values) {}

  record ProductResult(double[][] matrix) {}

  @Override
  public String name() {
    return "matrix-product";
  }

  @Override
  public String summary() {
    return "Multiplies two secret matrices.";
  }

  @Override
  public Class<ProductRequest> requestType() {
    return ProductRequest.class;
  }

  @Override
  public String example() {
    return "{\"left\": {\"values\": [[1, 2], [3, 4]]}, \"right\": {\"values\": [[5], [6]]}}";
  }

  @Override
  public Admission admit(ProductRequest request, Profile profile) {
    ShareableTable left = table("left", request.left());
    ShareableTable right = table("right", request.right());
    if (left.columns() != right.rows()) {
      throw ApiException.unprocessable(
          "left is %d × %d and right is %d × %d. Give right a row for each column of left."
              .formatted(left.rows(), left.columns(), right.rows(), right.columns()));
    }
    if (right.sharesOnly()) {
      throw ApiException.unprocessable(
          "A right operand is shared afresh for its job, which the master cannot do for a"
              + " shares-only dataset. Upload it with storage=master.");
    }
    limit.require("The right operand", right.rows(), right.columns());
    limit.require("The result", left.rows(), right.columns());
    return shares.admit(profile, left, workload(right)).holdingDataset(right.dataset());
  }

  @Override
  public ProductResult run(ProductRequest request, JobContext job) {
    ShareableTable right = table("right", request.right());
    Features a = shares.of(table("left", request.left()), workload(right), job);
    SimpleMatrix b = job.session().operand(right);
    SimpleMatrix product = a.times(b);
    warnOfSmallEntries(a, b, product, job);
    return new ProductResult(product.toArray2());
  }

  /** The bound is relative to the operands' ranges, and says little of an entry far below them. */
  private static void warnOfSmallEntries(
      Features a, SimpleMatrix b, SimpleMatrix product, JobContext job) {
    long doubtful = 0;
    double worst = 0;
    for (int k = 0; k < b.getNumCols(); k++) {
      double error = a.errorInTimes(b.getColumn(k));
      for (int i = 0; i < product.getNumRows(); i++) {
        if (Math.abs(product.get(i, k)) < 1000 * error) {
          doubtful++;
          worst = Math.max(worst, error);
        }
      }
    }
    if (doubtful > 0) {
      job.warn(
          String.format(
              Locale.ROOT,
              "Entries that are 0, or so small beside the operands' largest values that fewer than"
                  + " three digits are sure: %d. Each may be off by up to %.1e. Rescale left's"
                  + " rows, or lower the profile's tolerance.",
              doubtful,
              worst));
    }
  }

  private static Workload workload(ShareableTable right) {
    return Workload.of((long) right.rows() * right.columns(), Operation.TIMES);
  }

  private ShareableTable table(String side, Operand operand) {
    if (operand.values() != null && operand.dataset() == null) {
      return InlineTable.of(side + ".values", operand.values());
    }
    if (operand.values() != null || operand.dataset() == null) {
      throw ApiException.unprocessable(side + " needs values or dataset. Give just one of them.");
    }
    return datasets.require(operand.dataset()).table();
  }
}
