package phasor.master.sharing.ledger;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import phasor.plan.Noise;

/** Sums each dataset's leakage in Postgres. An entry is made before anything is sent. */
@Component
public class PrivacyLedger {
  private static final String ASSUMPTION =
      "The figures take the noise as truly random. It is AES-256, and a party may hold the key of"
          + " the noise in other parties' shares, which AES-256 keeps apart from the key of its"
          + " own.";
  private static final String ERASE =
      "delete from ledger_entry where not exists (select from dataset where dataset.id ="
          + " dataset_id)";

  /** A dataset's sums, each capped at 1. */
  @Schema(name = "LedgerPrivacy")
  public record Privacy(
      @Schema(description = "Independent sharings of the data.") int sharings,
      @Schema(description = "Refreshes that were begun.") int refreshes,
      @Schema(
              description =
                  "The most colluders that the sums hold against; null if nothing was shared.")
          @Nullable Integer colluders,
      Leakage leakage,
      @Schema(description = "The leakage of all weights and residuals sent in its jobs.")
          double vectors,
      @Schema(description = "What the figures take for granted.") String assumption) {}

  /** The most advantage in telling apart two values of an entry, of a row and of the whole. */
  @Schema(name = "LedgerLeakage")
  public record Leakage(double entry, double row, double dataset) {}

  private final JdbcClient jdbc;

  PrivacyLedger(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  public Privacy of(UUID dataset) {
    return jdbc.sql(
            """
            select count(*) filter (where kind = 'sharing'),
                   count(*) filter (where kind = 'refresh'),
                   coalesce(sum(entry_leakage order by id) filter (where kind <> 'vectors'), 0),
                   coalesce(sum(row_leakage order by id) filter (where kind <> 'vectors'), 0),
                   coalesce(sum(dataset_leakage order by id) filter (where kind <> 'vectors'), 0),
                   coalesce(sum(dataset_leakage order by id) filter (where kind = 'vectors'), 0),
                   min(colluders)
            from ledger_entry where dataset_id = ?
            """)
        .param(dataset)
        .query(
            (row, number) ->
                new Privacy(
                    row.getInt(1),
                    row.getInt(2),
                    row.getObject(7, Integer.class),
                    new Leakage(
                        Math.min(1, row.getDouble(3)),
                        Math.min(1, row.getDouble(4)),
                        Math.min(1, row.getDouble(5))),
                    Math.min(1, row.getDouble(6)),
                    ASSUMPTION))
        .single();
  }

  public void chargeSharing(UUID dataset, Noise noise, int rows, int columns) {
    charge(
        UUID.randomUUID(), dataset, "sharing", noise.colluders(), leakage(noise, rows, columns, 1));
  }

  /**
   * One coalition before a refresh and another after it need the added noise to make up the
   * difference of their two shifts, which is up to twice either.
   */
  public void chargeRefresh(UUID dataset, Noise noise, int rows, int columns) {
    charge(
        UUID.randomUUID(), dataset, "refresh", noise.colluders(), leakage(noise, rows, columns, 2));
  }

  /** Sets what one attempt at a job owes for its vectors. */
  void chargeVectors(UUID account, UUID dataset, int colluders, double leakage) {
    charge(account, dataset, "vectors", colluders, new Leakage(0, 0, leakage));
  }

  /** It does nothing while the dataset's row exists. */
  public void erase(UUID dataset) {
    jdbc.sql(ERASE + " and dataset_id = ?").param(dataset).update();
  }

  /** Erases what a cancelled job settled after its dataset was deleted. */
  public void eraseOrphans() {
    jdbc.sql(ERASE).update();
  }

  private static Leakage leakage(Noise noise, int rows, int columns, int times) {
    return new Leakage(
        times * noise.advantage(1),
        times * noise.advantage(columns),
        times * noise.advantage((double) rows * columns));
  }

  private void charge(UUID id, UUID dataset, String kind, int colluders, Leakage leakage) {
    jdbc.sql(
            """
            insert into ledger_entry
              (id, dataset_id, kind, colluders, entry_leakage, row_leakage, dataset_leakage)
            values (?, ?, ?, ?, ?, ?, ?)
            on conflict (dataset_id, id) do update
              set colluders = excluded.colluders, dataset_leakage = excluded.dataset_leakage
            """)
        .params(id, dataset, kind, colluders, leakage.entry(), leakage.row(), leakage.dataset())
        .update();
  }
}
