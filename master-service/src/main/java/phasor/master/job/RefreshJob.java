package phasor.master.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.UUID;
import org.springframework.stereotype.Component;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.http.JsonBody;
import phasor.master.sharing.ledger.PrivacyLedger;
import phasor.master.sharing.sharesonly.SharesOnlyService;
import phasor.plan.Profile;
import phasor.plan.Refusal;

/** Gives a shares-only dataset new shares, which do not combine with any stolen before. */
@Component
class RefreshJob implements JobType<RefreshJob.Refresh> {
  static final String NAME = "refresh";

  record Refresh(@JsonProperty(required = true) String dataset) {}

  record Result(UUID dataset, PrivacyLedger.Privacy privacy) {}

  private final DatasetService datasets;
  private final SharesOnlyService sharesOnlyService;
  private final PrivacyLedger ledger;

  RefreshJob(DatasetService datasets, SharesOnlyService sharesOnlyService, PrivacyLedger ledger) {
    this.datasets = datasets;
    this.sharesOnlyService = sharesOnlyService;
    this.ledger = ledger;
  }

  static JsonBody request(UUID dataset) {
    return JsonBody.restore(("{\"dataset\": \"" + dataset + "\"}").getBytes(UTF_8));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Re-randomises a shares-only dataset, under the profile that it was uploaded with.";
  }

  @Override
  public Class<Refresh> requestType() {
    return Refresh.class;
  }

  @Override
  public String example() {
    return "{\"dataset\": \"SHARES_ONLY_DATASET_ID\"}";
  }

  @Override
  public Admission admit(Refresh request, Profile profile) {
    Dataset dataset = datasets.require(request.dataset());
    if (!dataset.table().sharesOnly()) {
      throw new Refusal(
          "Only a shares-only dataset can be refreshed, and the master stores this one. Upload it"
              + " with storage=shares-only.");
    }
    return Admission.of(sharesOnlyService.plan(dataset.table())).holdingDataset(dataset.id());
  }

  @Override
  public Result run(Refresh request, JobContext context) {
    Dataset dataset = datasets.require(request.dataset());
    sharesOnlyService.refresh(dataset.table(), context);
    return new Result(dataset.id(), ledger.of(dataset.id()));
  }
}
