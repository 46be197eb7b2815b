package phasor.master.sharing.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import phasor.master.sharing.ShareableTable;
import phasor.plan.Noise;

/**
 * The vectors that one attempt at a job sends. They may depend on any of its datasets, so each is
 * charged for all. The ledger is paid ahead and settled at the end: a crash leaves it too high,
 * never too low, and a round costs no write.
 */
public final class JobLeakageAccount {
  private final UUID id = UUID.randomUUID();
  private final PrivacyLedger ledger;
  private final Set<UUID> datasets = new HashSet<>();
  private final List<ShareableTable> operands = new ArrayList<>();
  private final Map<Noise, Long> sent = new HashMap<>();
  private final Map<Noise, Long> paid = new HashMap<>();
  private boolean operandsPaid;

  public JobLeakageAccount(PrivacyLedger ledger) {
    this.ledger = ledger;
  }

  public void involve(@Nullable UUID dataset) {
    if (dataset != null && datasets.add(dataset) && !paid.isEmpty()) {
      charge(paid);
    }
  }

  /** A table that will itself be sent as vectors, which makes a sharing of it. */
  public void involveOperand(ShareableTable table) {
    involve(table.dataset());
    operands.add(table);
    operandsPaid = false;
  }

  /**
   * What is sent next repeats earlier entries under fresh noise: one more sharing of an operand.
   */
  public void repeat() {
    operandsPaid = false;
  }

  /** Call it before the entries are sent. {@code expected} is how many the whole job may send. */
  public void spend(Noise noise, long entries, long expected) {
    if (entries == 0) {
      return;
    }
    for (ShareableTable operand : operands) {
      UUID dataset = operand.dataset();
      if (dataset != null && !operandsPaid) {
        ledger.chargeSharing(dataset, noise, operand.rows(), operand.columns());
      }
    }
    operandsPaid = true;
    long total = sent.getOrDefault(noise, 0L) + entries;
    if (total > paid.getOrDefault(noise, 0L)) {
      Map<Noise, Long> ahead = new HashMap<>(paid);
      ahead.put(noise, total <= expected ? expected : 2 * total);
      charge(ahead);
      paid.putAll(ahead);
    }
    sent.put(noise, total);
  }

  public void settle() {
    if (!sent.isEmpty() && !sent.equals(paid)) {
      charge(sent);
    }
  }

  private void charge(Map<Noise, Long> entries) {
    double leakage =
        entries.entrySet().stream().mapToDouble(e -> e.getKey().advantage(e.getValue())).sum();
    int colluders = entries.keySet().stream().mapToInt(Noise::colluders).min().orElseThrow();
    datasets.forEach(dataset -> ledger.chargeVectors(id, dataset, colluders, leakage));
  }
}
