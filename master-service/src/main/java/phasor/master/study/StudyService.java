package phasor.master.study;

import java.util.List;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import phasor.master.audit.AuditLog;
import phasor.master.http.ApiException;
import phasor.master.party.NodeClient;
import phasor.master.party.Parties;
import phasor.master.party.Party;
import phasor.study.analysis.StudyRounds;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.ProtocolViolation;
import phasor.study.plan.InvalidPlanException;
import phasor.study.plan.StudyPlan;

/** Creates studies, takes owners' contributions, and ends studies. */
@Component
record StudyService(
    StudyStore studies,
    RoundStore rounds,
    StudyChanges changes,
    Parties parties,
    AuditLog audit,
    TransactionTemplate transactions) {

  StoredStudy create(byte[] bytes) {
    StudyPlan plan = parse(bytes);
    plan.parties().forEach(this::requireConfigured);
    List<String> tokens = plan.owners().stream().map(owner -> Invitations.newToken()).toList();
    transactions.executeWithoutResult(
        status -> {
          if (!studies.insert(bytes, new StudyRounds(plan).header(), tokens)) {
            throw ApiException.conflict(
                "This plan is the study %s already. Change its nonce to run it again."
                    .formatted(plan.id()));
          }
          audit.record("study.create", plan.id().hex());
        });
    return studies.require(plan.id().hex());
  }

  /** Stores an owner's contribution. One that is there already stays as it is. */
  void contribute(StoredStudy seen, int owner, int round, byte[] bytes) {
    Contribution contribution = checked(seen, owner, round, bytes);
    change(
        seen.id(),
        study -> {
          if (study.sentRounds().get(owner) >= round) {
            return;
          }
          if (study.state().isFinal() || study.header().round() != round) {
            throw ApiException.conflict("Round " + round + " of this study is not open.");
          }
          if (!contribution.header().equals(study.header())) {
            throw ApiException.unprocessable(
                "This owner has worked out another question than the master. All must run releases"
                    + " with the same version of the protocol.");
          }
          rounds.keepEnvelopes(study.id(), owner, contribution);
          studies.markSent(study.id(), owner, round);
          boolean last = study.missingOwners().size() == 1;
          studies.update(last ? StudyState.RUNNING : study.state(), study.header(), study.report());
        });
  }

  /** The set of owners never changes, so one who leaves ends the study. */
  void leave(String id, int owner) {
    change(
        id,
        study -> {
          if (!study.state().isFinal()) {
            String detail =
                "The owner %s has stopped, and a study needs all of its owners."
                    .formatted(ApiException.quote(study.plan().owners().get(owner).name()));
            end(study, StudyState.FAILED, study.report().failed("owner-left", detail));
          }
        });
  }

  void cancel(String id) {
    change(
        id,
        study -> {
          if (!study.state().isFinal()) {
            end(study, StudyState.CANCELLED, study.report());
            audit.record("study.cancel", id);
          } else if (study.state() != StudyState.CANCELLED) {
            throw ApiException.conflict("The study has " + study.state().text() + " already.");
          }
        });
  }

  void delete(String id) {
    change(
        id,
        study -> {
          if (!study.state().isFinal()) {
            throw ApiException.conflict("The study has not ended. Cancel it first.");
          }
          studies.delete(id);
          audit.record("study.delete", id);
        });
  }

  /** Runs a change under the study's lock, and then tells whoever waits. */
  void change(String id, Consumer<StoredStudy> change) {
    transactions.executeWithoutResult(status -> change.accept(studies.lock(id)));
    changes.announce();
  }

  /** Within a {@link #change}. */
  void end(StoredStudy study, StudyState state, StudyReport report) {
    rounds.deleteEnvelopes(study.id());
    studies.update(state, study.header(), report);
  }

  private static StudyPlan parse(byte[] bytes) {
    try {
      return StudyPlan.parse(bytes);
    } catch (InvalidPlanException e) {
      String detail = String.valueOf(e.getMessage());
      throw switch (e.kind()) {
        case MALFORMED -> ApiException.malformed(detail);
        case TOO_LARGE -> ApiException.tooLarge(detail);
        case UNACCEPTABLE -> ApiException.unprocessable(detail);
      };
    }
  }

  /** A party that is down gets the benefit of the doubt, as it does for a job. */
  private void requireConfigured(StudyPlan.Party planned) {
    String name = ApiException.quote(planned.name());
    Party party =
        parties
            .named(planned.name())
            .orElseThrow(
                () ->
                    ApiException.unprocessable(
                        "This master has no party " + name + ". GET /api/v1/nodes lists them."));
    List<NodeClient> up = party.up();
    if (party.whole()
        && up.stream().noneMatch(node -> planned.key().text().equals(node.studyKey()))) {
      throw ApiException.unprocessable(
          "No node of " + name + " has the plan's key. Copy its studyKey from GET /api/v1/nodes.");
    }
  }

  /** The nodes check all this too. Here it keeps a stolen invitation from spoiling the round. */
  private static Contribution checked(StoredStudy study, int owner, int round, byte[] bytes) {
    try {
      Contribution contribution = Contribution.parse(study.plan(), bytes);
      ProtocolViolation.require(
          contribution.header().round() == round && contribution.isSignedBy(study.plan(), owner),
          "The contribution is not signed for this round with the key of the invitation's owner.");
      return contribution;
    } catch (ProtocolViolation e) {
      throw ApiException.unprocessable(String.valueOf(e.getMessage()));
    }
  }
}
