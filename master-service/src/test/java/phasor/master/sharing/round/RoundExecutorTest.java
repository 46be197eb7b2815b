package phasor.master.sharing.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static phasor.master.sharing.round.ScriptedParties.PARTY_WAIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import phasor.master.http.ApiException;
import phasor.master.party.NodeFault;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.scheme.Round;
import phasor.share.Evaluation;
import phasor.share.Share;

/** The rules of retry and blame, without processes or real time. */
class RoundExecutorTest {
  private final ScriptedParties parties = new ScriptedParties();
  private final List<Boolean> charges = new ArrayList<>();
  private final RoundExecutor executor =
      new RoundExecutor(parties, (entries, again) -> charges.add(again));

  private static final class Checks implements RoundChecks {
    final List<AnswerDigest> images = new ArrayList<>();
    boolean spent;

    @Override
    public boolean areSpent() {
      return spent;
    }

    @Override
    public void markSpent() {
      spent = true;
    }

    @Override
    public List<AnswerDigest> imageAnswers() {
      return images;
    }
  }

  /** Its result is the sum of the answers. */
  private static final class Sum implements Round<Double> {
    final OperationPlan plan;
    DoublePredicate check;
    boolean auditedLater;
    OptionalInt ahead = OptionalInt.empty();
    int sharings;
    int verdicts;

    Sum(int needed) {
      plan = Planner.polynomial(Profile.DEFAULT, 4, needed - 1);
      check = sum -> sum == needed;
    }

    @Override
    public OperationPlan plan() {
      return plan;
    }

    @Override
    public long freshEntries() {
      return 1;
    }

    @Override
    public List<Evaluation> requests(List<Integer> points) {
      sharings++;
      return List.of();
    }

    @Override
    public Optional<Double> decode(List<Evaluation> requests, List<Share> answers) {
      verdicts++;
      return Optional.of(answers.stream().mapToDouble(a -> a.data()[0]).sum()).filter(check::test);
    }

    @Override
    public OptionalInt askedAhead() {
      return ahead;
    }

    @Override
    public boolean needsAuditLater() {
      return auditedLater;
    }
  }

  private double run(Sum round, RoundChecks checks) {
    return executor.checkedBy(checks).run(round);
  }

  private void spends(Sum round, Checks checks) {
    assertThatThrownBy(() -> run(round, checks)).isInstanceOf(SpentCheckException.class);
    assertThat(checks.spent).isTrue();
  }

  private ApiException failure(Sum round, int status) {
    ApiException failure =
        catchThrowableOfType(ApiException.class, () -> run(round, RoundChecks.NONE));
    assertThat(failure.status().value()).isEqualTo(status);
    return failure;
  }

  @Test
  void aRoundAsksNoMorePartiesThanItNeeds() {
    parties.down.add(1);
    assertThat(run(new Sum(3), new Checks())).isEqualTo(3);
    assertThat(parties.asked).containsExactly(List.of(0, 2, 3));
    assertThat(parties.elapsed).isZero();
  }

  @Test
  void afterADeathTheSpareStepsInAtOnceUnderNewNoiseThatIsChargedFor() {
    parties.failing.put(1, NodeFault.Kind.DOWN);
    Sum round = new Sum(3);
    Checks checks = new Checks();
    assertThat(run(round, checks)).isEqualTo(3);
    assertThat(parties.asked).containsExactly(List.of(0, 1, 2), List.of(0, 2, 3));
    assertThat(round.sharings).isEqualTo(2);
    assertThat(charges).containsExactly(false, true);
    assertThat(parties.elapsed).isZero();
    assertThat(parties.quarantined).isEmpty();
    assertThat(checks.spent).isFalse();
  }

  @Test
  void aStragglerGetsTwoSecondsIfThereIsASpareAndIsNotAskedAgain() {
    parties.failing.put(0, NodeFault.Kind.SLOW);
    run(new Sum(3), new Checks());
    run(new Sum(3), new Checks());
    assertThat(parties.patience.get(0)).hasSeconds(2);
    assertThat(parties.asked).containsExactly(List.of(0, 1, 2), List.of(1, 2, 3), List.of(1, 2, 3));
  }

  @Test
  void aStragglerWithNoSpareIsWaitedForOnceAndThenNamed() {
    parties.failing.put(2, NodeFault.Kind.SLOW);
    assertThat(failure(new Sum(4), 503))
        .hasMessageContaining("party-2")
        .hasMessageNotContaining("party-1");
    assertThat(parties.patience).containsExactly(PARTY_WAIT);
  }

  @Test
  void tooFewPartiesAreSentNothingAndAreNamedWhenTheWaitEnds() {
    parties.down.addAll(List.of(0, 3));
    assertThat(failure(new Sum(3), 503)).hasMessageContaining("party-0 party-3");
    assertThat(parties.asked).isEmpty();
    assertThat(charges).isEmpty();
    assertThat(parties.elapsed).isBetween(PARTY_WAIT, PARTY_WAIT.plusSeconds(1));
  }

  @Test
  void aPartyThatComesBackWithinTheWaitIsUsed() {
    parties.down.addAll(List.of(0, 3));
    parties.whilePausing =
        () -> parties.down.removeIf(p -> p == 3 && parties.elapsed.toSeconds() > 20);
    assertThat(run(new Sum(3), new Checks())).isEqualTo(3);
    assertThat(parties.asked).containsExactly(List.of(1, 2, 3));
  }

  @Test
  void aPartyThatKeepsFailingCannotDrawSharesWithoutEnd() {
    parties.failing.put(1, NodeFault.Kind.MISSING);
    failure(new Sum(4), 503);
    assertThat(parties.asked).hasSizeBetween(2, 45);
    assertThat(charges).hasSameSizeAs(parties.asked);
  }

  @Test
  void aLiarAloneIsQuarantinedAndTheVectorsThatJudgedItJudgeNothingMore() {
    parties.liars.add(1);
    Sum round = new Sum(3);
    Checks checks = new Checks();
    parties.whileAudited = () -> assertThat(checks.spent).as("spent before the audit").isTrue();
    spends(round, checks);
    assertThat(parties.quarantined).containsOnlyKeys(1);
    assertThat(round.verdicts).isEqualTo(1);
    assertThat(run(round, new Checks())).isEqualTo(3);
  }

  @Test
  void aPartyThatHidesItsShareAfterAFailedCheckIsQuarantined() {
    parties.liars.add(2);
    parties.hideTheirShare.add(2);
    spends(new Sum(4), new Checks());
    assertThat(parties.quarantined).containsOnlyKeys(2);
    assertThat(parties.asked).hasSize(1);
  }

  @Test
  void anAnswerThatArrivesAfterAnotherJobSpentTheVectorsIsNotJudged() {
    Sum round = new Sum(3);
    Checks checks = new Checks();
    parties.whileAnswering = checks::markSpent;
    spends(round, checks);
    assertThat(round.verdicts).isZero();
  }

  @Test
  void vectorsThatWereSpentDuringTheWaitAreNotUsedWithAReleasedParty() {
    Checks checks = new Checks();
    parties.quarantined.put(0, "lied to another master");
    parties.whilePausing =
        () -> {
          checks.markSpent();
          parties.quarantined.clear();
        };
    spends(new Sum(4), checks);
    assertThat(parties.asked).isEmpty();
  }

  @Test
  void aLieThatPassedIntoACheckImageIsFoundWhenALaterCheckFails() {
    Checks checks = new Checks();
    Sum image = new Sum(3);
    image.auditedLater = true;
    image.check = sum -> true;
    parties.liars.add(0);
    run(image, checks);
    parties.liars.clear();

    Sum later = new Sum(3);
    later.check = sum -> false;
    spends(later, checks);
    assertThat(parties.quarantined).containsOnlyKeys(0);
    assertThat(parties.warnings).isEmpty();
  }

  @Test
  void aLieInAnAnswerThatWasGivenAheadIsFoundWhenItsRoundComes() {
    Sum first = new Sum(3);
    first.ahead = OptionalInt.of(1);
    first.check = sum -> true;
    parties.liars.add(1);
    run(first, new Checks());
    parties.liars.clear();

    Sum later = new Sum(3);
    later.check = sum -> false;
    spends(later, new Checks());
    assertThat(parties.quarantined).containsOnlyKeys(1);
  }

  @Test
  void anAnswerThatIsTrueToAChangedShareIsBlamedToo() {
    parties.changedTheirShare.add(1);
    spends(new Sum(3), new Checks());
    assertThat(parties.quarantined).containsOnlyKeys(1);
    assertThat(parties.warnings).isEmpty();
  }

  @Test
  void withNobodyToBlameEverySetIsTriedOnceAndNobodyIsQuarantined() {
    Sum round = new Sum(3);
    round.check = sum -> false;
    for (int i = 0; i < 3; i++) {
      spends(round, new Checks());
    }
    failure(round, 409);
    assertThat(parties.asked).hasSize(4).doesNotHaveDuplicates();
    assertThat(parties.quarantined).isEmpty();
  }

  @Test
  void aRoundOnGivenPartiesIsNotRetriedAndNamesWhoFailed() {
    parties.failing.put(2, NodeFault.Kind.MISSING);
    assertThatThrownBy(
            () ->
                executor.runOn(
                    new Sum(3), List.of(0, 2, 3), new Checks(), ApiException::unavailable))
        .hasMessage("node-2 failed");
    assertThat(parties.asked).hasSize(1);
  }
}
