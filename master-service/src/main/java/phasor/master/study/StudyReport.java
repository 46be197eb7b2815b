package phasor.master.study;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What there is to say of a study beside its state. Its JSON is a stored format.
 *
 * @param missingParties those for which the open round waits, though its envelopes are all in
 */
record StudyReport(List<String> warnings, List<String> missingParties, @Nullable StudyError error) {
  static final StudyReport EMPTY = new StudyReport(List.of(), List.of(), null);

  /** Why a study failed. It never names a column. */
  @Schema(name = "StudyError")
  record StudyError(
      @Schema(
              allowableValues = {
                "stopped-by-rule",
                "owner-left",
                "parties-disagree",
                "internal-error"
              })
          String code,
      String detail) {}

  StudyReport warn(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).distinct().toList();
    return new StudyReport(all, missingParties, error);
  }

  StudyReport waitingFor(List<String> parties) {
    return new StudyReport(warnings, parties, error);
  }

  StudyReport failed(String code, String detail) {
    return new StudyReport(warnings, List.of(), new StudyError(code, detail));
  }
}
