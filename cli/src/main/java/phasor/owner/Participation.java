package phasor.owner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import phasor.owner.OwnerFile.CheckedRows;
import phasor.study.analysis.StudyResult;
import phasor.study.key.Sha256;
import phasor.study.key.SigningKey;
import phasor.study.plan.InvalidPlanException;
import phasor.study.plan.StudyPlan;
import tools.jackson.databind.json.JsonMapper;

/** One run of {@code phasor study join}: check the plan, check the file, consent, and take part. */
public record Participation(OwnerDirectory directory, Invitation invitation, User user) {
  /** The person at the owner's machine. */
  public interface User {
    /** Asked once in a study, before anything is sent. */
    boolean consents(ConsentRequest request);

    void note(String progress);
  }

  /**
   * What a user agrees to.
   *
   * @param owner this owner's place in the plan
   * @param earlier the other studies that this key has joined
   */
  public record ConsentRequest(
      StudyPlan plan,
      int owner,
      Path file,
      CheckedRows rows,
      List<OwnerDirectory.JoinedStudy> earlier) {}

  /** Takes part to the end. Running it again carries on where it stopped. */
  public StudyResult join(OwnerFile file) throws IOException {
    StudyMaster master = new StudyMaster(invitation, user::note);
    byte[] planBytes = master.plan();
    StudyPlan plan = checked(planBytes);
    SigningKey key = ownKey(plan);
    int owner = plan.placeOf(key.verifyingKey());
    checkInvitation(master.status(0), plan.owners().get(owner).name());
    try (StudyRecord record = directory.open(plan.id())) {
      CheckedRows rows = file.read(plan);
      Sha256 digest = rows.cohort().digest();
      Optional<String> consented = record.consentedRows();
      if (consented.isEmpty()) {
        if (!user.consents(
            new ConsentRequest(plan, owner, file.path(), rows, directory.joined()))) {
          throw OwnerException.refused("You have not consented, and nothing has been sent.");
        }
        record.consent(planBytes, digest);
      } else if (consented.get().equals(digest.hex())) {
        user.note("You have consented to this study before. Carrying on with the same rows.");
      } else {
        throw OwnerException.refused(
            "These are not the rows with which you joined, and totals over two versions would show"
                + " the edit. Use the file as it was, or end the study with `phasor study leave`.");
      }
      StudyResult result = new OwnerRounds(plan, key, rows.cohort(), record, master, user).run();
      Path kept = record.keepResult(JsonMapper.shared().writeValueAsBytes(result));
      user.note("The result is also in " + kept + ".");
      return result;
    }
  }

  private StudyPlan checked(byte[] planBytes) {
    if (!Sha256.of(planBytes).equals(invitation.study())) {
      throw OwnerException.refused(
          "The master has sent another plan than the invitation names. Nothing has been sent. Tell"
              + " the other owners.");
    }
    try {
      return StudyPlan.parse(planBytes);
    } catch (InvalidPlanException e) {
      throw OwnerException.refused("The plan is refused. " + e.getMessage());
    }
  }

  private SigningKey ownKey(StudyPlan plan) throws IOException {
    return directory
        .existingKey()
        .filter(key -> plan.placeOf(key.verifyingKey()) >= 0)
        .orElseThrow(
            () ->
                OwnerException.refused(
                    ("The plan names no key that is in %s. Pass the --owner-dir with which you ran"
                            + " `phasor study key`, or ask for a plan with your key.")
                        .formatted(directory)));
  }

  /** Only to spare the user a consent that would lead nowhere. */
  private static void checkInvitation(StudyMaster.Status status, String name) {
    if (!status.owner().equals(name)) {
      throw OwnerException.refused(
          "Your key is that of \"%s\", and this invitation is another owner's. Ask for your own."
              .formatted(name));
    }
    if (status.ended() && status.summed() == 0) {
      throw OwnerRounds.endedByMaster(status);
    }
  }
}
