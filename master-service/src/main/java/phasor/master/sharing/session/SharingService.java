package phasor.master.sharing.session;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import phasor.master.party.Parties;
import phasor.master.party.PartyAssignment;
import phasor.master.party.WorkContext;
import phasor.master.party.WorkListener;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.ledger.PrivacyLedger;
import phasor.master.sharing.placement.PlacementRegistry;
import phasor.master.sharing.placement.RetiredShareCollector;
import phasor.master.sharing.round.CheckVectorRegistry;
import phasor.master.sharing.sharesonly.GenerationWriter;
import phasor.master.sharing.sharesonly.SharesOnlyService;
import phasor.plan.Plan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.Refusal;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.scheme.FourPartyShares;
import phasor.scheme.NoiseKey;

/** Plans work on shares, and opens the sessions in which jobs do it. */
@Component
public class SharingService {
  final Parties parties;
  final SharingStore store;
  final PlacementRegistry placements;
  final CheckVectorRegistry checks;
  final PrivacyLedger ledger;
  final GenerationWriter generations;
  final RetiredShareCollector collector;
  private final SharesOnlyService sharesOnlyService;
  private final TransactionTemplate transaction;

  SharingService(
      Parties parties,
      SharingStore store,
      PlacementRegistry placements,
      CheckVectorRegistry checks,
      PrivacyLedger ledger,
      GenerationWriter generations,
      SharesOnlyService sharesOnlyService,
      RetiredShareCollector collector,
      TransactionTemplate transaction) {
    this.parties = parties;
    this.store = store;
    this.placements = placements;
    this.checks = checks;
    this.ledger = ledger;
    this.generations = generations;
    this.sharesOnlyService = sharesOnlyService;
    this.collector = collector;
    this.transaction = transaction;
  }

  /** The plan under a sharing that exists, if one serves. It contacts no party. */
  public Plan plan(Profile profile, ShareableTable table, Workload work) {
    ShareEncoding encoding =
        serving(profile, table, work)
            .map(Sharing::encoding)
            .orElseGet(() -> encoding(profile, table, work));
    return Planner.plan(encoding, profile, table.rows(), table.columns(), work);
  }

  public Plan planPolynomial(Profile profile, ShareableTable table, int degree) {
    requireReadable(table, "A polynomial needs a sharing of its own, against one public range");
    return Planner.plan(
        Planner.polynomial(profile, parties.count(), degree), table.rows(), table.columns());
  }

  /** One session serves one attempt at a job, on one thread. */
  public SharingSession open(Profile profile, WorkListener listener) {
    return new SharingSession(this, profile, new WorkContext(parties, listener));
  }

  static void requireReadable(ShareableTable table, String need) {
    if (table.sharesOnly()) {
      throw new Refusal(
          need
              + ", and the master does not hold a shares-only dataset's values. Upload it with"
              + " storage=master.");
    }
  }

  /** A sharing of the dataset that serves the work. Two masters that ask at once get the same. */
  Sharing obtain(UUID dataset, Profile profile, ShareableTable table, Workload work) {
    return serving(profile, table, work)
        .orElseGet(
            () ->
                Objects.requireNonNull(
                    transaction.execute(
                        status -> {
                          store.lock(dataset);
                          return serving(profile, table, work)
                              .orElseGet(() -> create(dataset, profile, table, work));
                        })));
  }

  private Sharing create(UUID dataset, Profile profile, ShareableTable table, Workload work) {
    Sharing sharing = design(profile, table, work);
    store.insertActive(sharing, dataset, NoiseKey.fresh());
    ledger.chargeSharing(dataset, sharing.encoding().noise(), table.rows(), table.columns());
    return sharing;
  }

  Sharing design(Profile profile, ShareableTable table, Workload work) {
    ShareEncoding encoding = encoding(profile, table, work);
    encoding.noise().require(profile);
    List<String> names = PartyAssignment.choose(parties, encoding.noise().points());
    PartyAssignment assignment = new PartyAssignment(names, parties);
    if (!FourPartyShares.describe(encoding) || !assignment.upToDate()) {
      return Sharing.of(table, encoding, names, false);
    }
    // A temporary sharing's key is not stored, so the rest of it could not be dealt later.
    boolean half =
        table.dataset() != null
            && work.degree() == 2
            && assignment.usable().containsAll(FourPartyShares.HOLDERS_OF_A);
    return Sharing.seeded(
        table, encoding, names, half ? Sharing.Extent.HALF : Sharing.Extent.WHOLE);
  }

  /**
   * Replaces a half-dealt sharing by the whole of it, unless another job has. The plan's leakage is
   * that of the whole shares, so the ledger does not move.
   */
  void complete(UUID dataset, Sharing half) {
    transaction.executeWithoutResult(
        status -> {
          store.lock(dataset);
          if (store.active(dataset).contains(half)) {
            store.insertActive(half.completed(), dataset, store.key(half));
            store.retire(half);
          }
        });
    collector.soon();
  }

  private ShareEncoding encoding(Profile profile, ShareableTable table, Workload work) {
    return Planner.encoding(profile, parties.count(), table.rows(), table.columns(), work, false);
  }

  private Optional<Sharing> serving(Profile profile, ShareableTable table, Workload work) {
    UUID dataset = table.dataset();
    if (dataset == null) {
      return Optional.empty();
    }
    if (table.sharesOnly()) {
      Sharing only = sharesOnlyService.current(dataset);
      String shortfall = shortfall(only, profile, work);
      if (!shortfall.isEmpty()) {
        throw new Refusal(
            "A shares-only dataset has one sharing, and this job cannot use it: %s. Use the profile that it was uploaded with and a protocol that its parties can carry, or upload it again."
                .formatted(shortfall));
      }
      return Optional.of(only);
    }
    return store.active(dataset).stream()
        .filter(sharing -> sharing.encoding().noise().colluders() == profile.colluders())
        .filter(
            sharing -> shortfall(sharing, profile, work).isEmpty() && sharing.repeatableFrom(table))
        .findFirst();
  }

  private String shortfall(Sharing sharing, Profile profile, Workload work) {
    ShareEncoding encoding = sharing.encoding();
    String shortfall =
        Planner.shortfall(encoding, profile, sharing.rows(), sharing.columns(), work);
    long configured = new PartyAssignment(sharing.parties(), parties).configured();
    return shortfall.isEmpty() && configured <= (long) work.degree() * encoding.noise().colluders()
        ? "only %d of its parties, %s, are still configured"
            .formatted(configured, String.join(", ", sharing.parties()))
        : shortfall;
  }
}
