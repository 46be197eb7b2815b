package phasor.master.sharing;

import org.springframework.http.HttpStatus;
import phasor.master.http.ApiException;

/** The sharing in use was retired. Work that can, carries on with the one that took its place. */
public final class SharingRetiredException extends ApiException {
  private static final long serialVersionUID = 1;

  public SharingRetiredException() {
    super(
        HttpStatus.CONFLICT,
        "The dataset was deleted or refreshed while its shares were in use. Try again.");
  }
}
