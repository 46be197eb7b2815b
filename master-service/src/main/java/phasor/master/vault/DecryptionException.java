package phasor.master.vault;

import org.springframework.http.HttpStatus;
import phasor.master.http.ApiException;

/** A stored value that does not decrypt. */
public final class DecryptionException extends ApiException {
  private static final long serialVersionUID = 1;

  DecryptionException(String context) {
    super(
        HttpStatus.INTERNAL_SERVER_ERROR,
        "The stored value "
            + context
            + " is damaged, or was sealed with another key. Restore the database from a backup.");
  }
}
