package phasor.master.sharing.placement;

import org.springframework.http.HttpStatus;
import phasor.master.http.ApiException;
import phasor.table.source.ProblemFields;

/**
 * A party whose share was read and checked did not serve it a second time. Another party's share
 * cannot stand in unchecked, but a new attempt can do without this party.
 */
public final class ShareWithdrawnException extends ApiException {
  private static final long serialVersionUID = 1;

  ShareWithdrawnException(String parties) {
    super(
        HttpStatus.SERVICE_UNAVAILABLE,
        "A party dropped out while the data was being read: %s. Try again.".formatted(parties),
        ProblemFields.of("parties-unavailable"));
  }
}
