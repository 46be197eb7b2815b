package phasor.master.sharing.session;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;
import phasor.master.http.ApiException;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.Parties;
import phasor.master.party.WorkContext;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.master.sharing.placement.PlacementRegistry;
import phasor.master.sharing.placement.SecretRecovery;
import phasor.master.sharing.sharesonly.SharesOnlyService;
import phasor.scheme.FourPartyShares;
import phasor.scheme.SeededDealer;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** Shows the owner a dataset's first rows beside what one party really holds for them. */
@Component
public class ShareSampleService {
  /** The share is rounded to doubles, in units of its column's range. */
  @Schema(name = "SamplesSample")
  public record Sample(
      String party,
      @Schema(description = "The first rows, in the file's own units.") double[][] values,
      @Schema(description = "The party's share of each, in units of its column's range.")
          double[][] shareReal,
      double[][] shareImaginary) {
    @Override
    public String toString() {
      return "Sample";
    }
  }

  private final Parties parties;
  private final SharingStore store;
  private final PlacementRegistry placements;

  ShareSampleService(Parties parties, SharingStore store, PlacementRegistry placements) {
    this.parties = parties;
    this.store = store;
    this.placements = placements;
  }

  /** At most this many rows, and no more than the first block has. */
  public Sample of(ShareableTable table, int rows) {
    List<Sharing> sharings = store.active(Objects.requireNonNull(table.dataset()));
    if (sharings.isEmpty()) {
      throw ApiException.conflict(
          "No party holds a share of this dataset yet. Run a job on it first.");
    }
    WorkContext context = WorkContext.withoutJob(parties);
    BlockPlacement placement = placements.of(sharings.get(sharings.size() - 1));
    Sharing sharing = placement.sharing();
    int count = Math.min(rows, sharing.rowsIn(0));
    for (int point : holders(placement)) {
      for (NodeClient node : placement.assignment().party(point).up()) {
        try {
          Share share = context.await(node.getBlock(sharing.id(), 0, sharing.shape(0)));
          share = sharing.halfDealt() ? withImaginaryPart(share, sharing, point) : share;
          int grid = sharing.encoding().gridBits();
          double[] parts =
              (share instanceof WideMatrix wide ? wide.toDoubles(-grid) : share).data();
          double[] values =
              table.sharesOnly()
                  ? SharesOnlyService.restored(
                      new SecretRecovery(placement, store, context).firstSecrets(), sharing, table)
                  : table.read(0, count);
          return new Sample(
              node.party().name(),
              rows(values, 0, count, table.columns()),
              rows(parts, 0, count, table.columns()),
              rows(parts, share.size(), count, table.columns()));
        } catch (NodeFault fault) {
          placement.forget(point);
        }
      }
    }
    throw ApiException.unavailable(
        "No party that is up holds this dataset's first rows. Bring the nodes back, or run a job on"
            + " it.");
  }

  /** The usable parties whose share depends on the data. */
  private static List<Integer> holders(BlockPlacement placement) {
    return placement.assignment().usable().stream()
        .filter(
            point ->
                !placement.sharing().halfDealt() || FourPartyShares.HOLDERS_OF_A.contains(point))
        .sorted()
        .toList();
  }

  /** Adds the pure noise that the party is given only once a round needs it. */
  private Share withImaginaryPart(Share real, Sharing sharing, int point) {
    int limbs = sharing.encoding().limbs();
    double[] planes = Arrays.copyOf(real.data(), 2 * real.data().length);
    new SeededDealer(sharing.encoding(), store.key(sharing))
        .imaginaryPart(point, 0)
        .expand(real.size(), limbs, planes, real.data().length);
    return new WideMatrix(real.rows(), real.columns(), limbs, true, planes);
  }

  private static double[][] rows(double[] flat, int from, int count, int columns) {
    double[][] rows = new double[count][];
    Arrays.setAll(
        rows, i -> Arrays.copyOfRange(flat, from + i * columns, from + (i + 1) * columns));
    return rows;
  }
}
