package phasor.master.sharing.round;

import java.util.ArrayList;
import java.util.List;

/** The secret vectors by which a round's result is checked, as far as retries are concerned. */
public interface RoundChecks {
  /** For a polynomial, whose check uses no secret vector. */
  RoundChecks NONE =
      new RoundChecks() {
        @Override
        public boolean areSpent() {
          return false;
        }

        @Override
        public void markSpent() {}

        @Override
        public List<AnswerDigest> imageAnswers() {
          return new ArrayList<>();
        }
      };

  /** Whether they have failed an answer, in any job. */
  boolean areSpent();

  void markSpent();

  /** The answers from which Xu and XᵀXu were decoded, where a small lie could pass in those. */
  List<AnswerDigest> imageAnswers();
}
