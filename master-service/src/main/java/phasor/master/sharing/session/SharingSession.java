package phasor.master.sharing.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import phasor.master.party.PartyAssignment;
import phasor.master.party.Traffic;
import phasor.master.party.WorkContext;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.ledger.JobLeakageAccount;
import phasor.master.sharing.round.InlineShareRouter;
import phasor.master.sharing.round.RoundChecks;
import phasor.master.sharing.round.RoundExecutor;
import phasor.matrix.SharedMatrix;
import phasor.plan.Noise;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.Workload;
import phasor.scheme.PrivatePolynomial;
import phasor.scheme.RoundRunner;
import phasor.scheme.ScaledPolynomial;

/**
 * One job attempt's access to shared matrices. Every result is checked, and everything sent is in
 * the ledger.
 */
public final class SharingSession implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SharingSession.class);

  /** Limbs in one party's answer to one round of a polynomial. */
  private static final int POLYNOMIAL_LIMBS = 1 << 18;

  private final SharingService sessions;
  private final Profile profile;
  private final WorkContext context;
  private final JobLeakageAccount account;
  private final List<Sharing> temporary = new ArrayList<>();

  SharingSession(SharingService sessions, Profile profile, WorkContext context) {
    this.sessions = sessions;
    this.profile = profile;
    this.context = context;
    this.account = new JobLeakageAccount(sessions.ledger);
  }

  /** The table, centred and scaled by its {@link ShareableTable#scales}, as the parties hold it. */
  public SharedMatrix share(ShareableTable table, Workload work) {
    account.involve(table.dataset());
    warnIfSharedMoreWeakly(table);
    return new SessionMatrix(sessions, profile, context, account, table, work, temporary::add);
  }

  /** Charges the job's vectors also to a dataset that they derive from, as a model's weights do. */
  public void involve(UUID dataset) {
    account.involve(dataset);
  }

  /** A product's right operand in its own units, to be sent as vectors. */
  public SimpleMatrix operand(ShareableTable table) {
    SharingService.requireReadable(table, "A right operand is shared anew for its job");
    account.involveOperand(table);
    warnIfSharedMoreWeakly(table);
    return SimpleMatrix.wrap(
        DMatrixRMaj.wrap(table.rows(), table.columns(), table.read(0, table.rows())));
  }

  /** Algorithm 1 on each of the table's values, row after row. */
  public double[] polynomial(ShareableTable table, double[] coefficients, double range) {
    SharingService.requireReadable(table, "A polynomial needs a sharing of its own");
    warnIfSharedMoreWeakly(table);
    int degree = coefficients.length - 1;
    while (degree > 0 && coefficients[degree] == 0) {
      degree--;
    }
    OperationPlan plan = Planner.polynomial(profile, sessions.parties.count(), degree);
    ScaledPolynomial f = new ScaledPolynomial(plan, coefficients, range);
    Noise noise = plan.shares().noise();
    noise.require(profile);
    PartyAssignment assignment =
        new PartyAssignment(
            PartyAssignment.choose(sessions.parties, noise.points()), sessions.parties);
    RoundRunner parties =
        new RoundExecutor(new InlineShareRouter(assignment), context, RoundExecutor.Spending.FREE)
            .checkedBy(RoundChecks.NONE);
    UUID dataset = table.dataset();
    if (dataset != null) {
      sessions.ledger.chargeSharing(dataset, noise, table.rows(), table.columns());
    }
    double[] values = table.read(0, table.rows());
    double[] results = new double[values.length];
    int most = Math.max(1, POLYNOMIAL_LIMBS / plan.resultLimbs());
    for (int from = 0; from < values.length; from += most) {
      double[] some = Arrays.copyOfRange(values, from, Math.min(values.length, from + most));
      System.arraycopy(parties.run(new PrivatePolynomial(f, some)), 0, results, from, some.length);
    }
    return results;
  }

  private void warnIfSharedMoreWeakly(ShareableTable table) {
    UUID dataset = table.dataset();
    Integer least = dataset == null ? null : sessions.ledger.of(dataset).colluders();
    if (least != null && least < profile.colluders()) {
      context.warn(
          "Dataset %s was shared before with colluders = %d, so %d parties together could already recover it. This job's profile cannot undo that."
              .formatted(dataset, least, least + 1));
    }
  }

  /** Any thread may call it. */
  public Traffic traffic() {
    return context.traffic();
  }

  @Override
  public void close() {
    temporary.forEach(sessions.placements::release);
    try {
      account.settle();
      for (Sharing sharing : temporary) {
        sessions.store.retire(sharing);
        sessions.collector.soon();
      }
    } catch (DataAccessException e) {
      LOG.warn("The database does not answer, so the ledger keeps what the job paid ahead");
    }
  }
}
