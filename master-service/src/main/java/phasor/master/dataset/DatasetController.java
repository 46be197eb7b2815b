package phasor.master.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.audit.AuditLog;
import phasor.master.http.ApiException;
import phasor.master.http.Ids;
import phasor.master.http.Page;
import phasor.master.http.Paging;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.ledger.PrivacyLedger;
import phasor.master.sharing.session.ShareSampleService;
import phasor.master.sharing.sharesonly.SharesOnlyService;

/** The routes of stored datasets. */
@RestController
@RequestMapping(DatasetController.PATH)
@Tag(name = "Datasets")
class DatasetController {
  static final String PATH = "/api/v1/datasets";
  private static final int BLOCK_VALUES = 1 << 17;
  private static final int SAMPLE_ROWS = 100;

  private final DatasetService datasets;
  private final SharesOnlyService sharesOnlyService;
  private final PrivacyLedger ledger;
  private final ShareSampleService samples;
  private final AuditLog audit;

  DatasetController(
      DatasetService datasets,
      SharesOnlyService sharesOnlyService,
      PrivacyLedger ledger,
      ShareSampleService samples,
      AuditLog audit) {
    this.datasets = datasets;
    this.sharesOnlyService = sharesOnlyService;
    this.ledger = ledger;
    this.samples = samples;
    this.audit = audit;
  }

  @GetMapping
  @Operation(summary = "List datasets, newest first")
  Page<DatasetView> listDatasets(Paging paging) {
    Page<Dataset> page = datasets.list(paging);
    return new Page<>(page.items().stream().map(this::view).toList(), page.next());
  }

  @GetMapping("/{id}")
  @Operation(summary = "Get a dataset")
  DatasetView getDataset(@PathVariable String id) {
    return view(datasets.require(id));
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary = "Delete a dataset and its shares",
      description = "409 while an unfinished job uses it.")
  void deleteDataset(@PathVariable String id) {
    datasets.delete(Ids.parse("dataset", id));
  }

  @GetMapping("/{id}/content")
  @Operation(
      summary = "Download a dataset as CSV",
      description = "A shares-only dataset is rebuilt from its shares, to its profile's tolerance.")
  @ApiResponse(
      responseCode = "200",
      description = "A header, then the rows with the label last.",
      content = @Content(mediaType = "text/csv", schema = @Schema(type = "string")))
  void getDatasetContent(@PathVariable String id, HttpServletResponse response) throws IOException {
    Dataset dataset = datasets.require(id);
    audit.record("dataset.download", dataset.id().toString());
    CsvExport csv = new CsvExport(dataset, response.getOutputStream());
    try {
      forEachBlock(
          dataset.table(),
          block -> {
            if (!response.isCommitted()) {
              response.setContentType("text/csv;charset=UTF-8");
              response.setHeader(
                  HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + dataset.id() + ".csv");
            }
            csv.write(block);
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @GetMapping("/{id}/privacy")
  @Operation(summary = "Get a dataset's ledger of leakage")
  PrivacyLedger.Privacy getDatasetPrivacy(@PathVariable String id) {
    return ledger.of(datasets.require(id).id());
  }

  @GetMapping("/{id}/sample")
  @Operation(
      summary = "See the first rows beside what one party holds",
      description = "409 until the dataset has been shared.")
  ShareSampleService.Sample getDatasetSample(
      @PathVariable String id, @RequestParam(defaultValue = "5") int rows) {
    if (rows < 1 || rows > SAMPLE_ROWS) {
      throw ApiException.malformed("rows must be from 1 to " + SAMPLE_ROWS + ".");
    }
    Dataset dataset = datasets.require(id);
    ShareSampleService.Sample sample = samples.of(dataset.table(), rows);
    audit.record("dataset.sample", dataset.id().toString());
    return sample;
  }

  private void forEachBlock(ShareableTable table, Consumer<double[]> action) {
    if (table.sharesOnly()) {
      sharesOnlyService.recover(table, action);
      return;
    }
    int step = Math.max(1, BLOCK_VALUES / table.columns());
    for (int first = 0; first < table.rows(); first += step) {
      action.accept(table.read(first, Math.min(step, table.rows() - first)));
    }
  }

  private DatasetView view(Dataset dataset) {
    return DatasetView.of(
        dataset, dataset.description().sharesOnly() && sharesOnlyService.lost(dataset.id()));
  }
}
