package phasor.master.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;
import phasor.master.http.ApiException;
import phasor.master.study.SumCollector.Collected;
import phasor.study.analysis.StudyResult;
import phasor.study.analysis.StudyRounds;
import phasor.study.total.RoundTotals;

/**
 * Closes a round whose envelopes are all in, and opens the next or ends the study. It keeps nothing
 * in memory and needs no lease: parties give every master the same sums, and the first one writes.
 */
@Component
record RoundCloser(
    StudyService service,
    StudyStore studies,
    RoundStore rounds,
    SumCollector collector,
    StudyModels models) {

  /** False if the round still waits for parties, and should be tried again after a pause. */
  boolean close(StoredStudy study) throws InterruptedException {
    Collected collected = collector.collect(study);
    RoundTotals totals = collected.totals();
    if (totals != null) {
      advance(study, collected, totals);
      return true;
    }
    if (collected.absent().isEmpty()) {
      String detail =
          "No three parties agree on the totals of round %d. The fault is theirs or an owner's. %s"
              .formatted(study.header().round(), String.join(" ", collected.refusals()));
      fail(study, "parties-disagree", detail.strip());
      return true;
    }
    if (!collected.absent().equals(study.report().missingParties())) {
      ifStillOpen(
          study,
          now ->
              studies.update(
                  now.state(), now.header(), now.report().waitingFor(collected.absent())));
    }
    return false;
  }

  void fail(StoredStudy study, String code, String detail) {
    ifStillOpen(
        study, now -> service.end(now, StudyState.FAILED, now.report().failed(code, detail)));
  }

  private void advance(StoredStudy study, Collected collected, RoundTotals totals) {
    int round = study.header().round();
    StudyRounds course = new StudyRounds(study.plan());
    rounds.totalsBefore(study.id(), round).forEach(course::accept);
    course.accept(totals.values());
    ifStillOpen(
        study,
        now -> {
          rounds.keepRound(now.id(), round, collected.sums(), totals.values());
          StudyReport report =
              now.report().waitingFor(List.of()).warn(warnings(now, collected, totals));
          switch (course.state()) {
            case RUNNING -> {
              rounds.deleteEnvelopes(now.id());
              studies.update(StudyState.RUNNING, course.header(), report);
            }
            case FINISHED -> succeed(now, course.result(), report);
            case STOPPED -> {
              String detail =
                  ("The owners stopped after round %d, under a rule that protects small groups of"
                          + " rows. An owner that applied it has told its own user why.")
                      .formatted(round);
              service.end(now, StudyState.FAILED, report.failed("stopped-by-rule", detail));
            }
          }
        });
  }

  private void succeed(StoredStudy study, StudyResult result, StudyReport report) {
    List<String> warnings = new ArrayList<>();
    result
        .analyses()
        .forEach(
            (name, analysis) ->
                analysis
                    .warnings()
                    .forEach(w -> warnings.add(ApiException.quote(name) + ": " + w)));
    studies.keepResult(study.id(), models.keep(study.plan(), result));
    service.end(study, StudyState.SUCCEEDED, report.warn(warnings));
  }

  /** Nobody is quarantined, because an owner can make an honest party disagree. */
  private static List<String> warnings(StoredStudy study, Collected collected, RoundTotals totals) {
    List<String> warnings = new ArrayList<>(collected.refusals());
    for (int party : totals.dissenters()) {
      warnings.add(
          "%s disagreed with the other three parties, and was left out. The fault is its own or an owner's."
              .formatted(study.plan().parties().get(party).name()));
    }
    collected
        .absent()
        .forEach(party -> warnings.add(party + " did not answer in at least one round."));
    return warnings;
  }

  private void ifStillOpen(StoredStudy seen, Consumer<StoredStudy> change) {
    service.change(
        seen.id(),
        now -> {
          if (!now.state().isFinal()
              && now.position() == seen.position()
              && now.header().equals(seen.header())) {
            change.accept(now);
          }
        });
  }
}
