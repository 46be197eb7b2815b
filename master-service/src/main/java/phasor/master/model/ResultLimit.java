package phasor.master.model;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import phasor.master.http.ApiException;
import phasor.master.http.BadSetting;

/**
 * The limit on a matrix that the master holds whole, for a job or a prediction.
 *
 * @param maxNumbers the most entries
 */
@ConfigurationProperties("phasor.results")
public record ResultLimit(@DefaultValue("5000000") int maxNumbers) {
  public ResultLimit {
    if (maxNumbers < 1 || maxNumbers > 50_000_000) {
      throw new BadSetting(
          "phasor.results.max-numbers is out of range.", "Keep it from 1 to 50000000.");
    }
  }

  /** Throws a 422 if {@code what}, such as "The result", is too large at this shape. */
  public void require(String what, long rows, long columns) {
    if (rows * columns > maxNumbers) {
      throw ApiException.unprocessable(
          "%s would hold %d × %d numbers, and the limit is %d."
                  .formatted(what, rows, columns, maxNumbers)
              + " Split the work, or raise phasor.results.max-numbers.");
    }
  }
}
