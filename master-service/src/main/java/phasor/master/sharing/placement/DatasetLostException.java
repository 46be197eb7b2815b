package phasor.master.sharing.placement;

import org.springframework.http.HttpStatus;
import phasor.master.http.ApiException;
import phasor.table.source.ProblemFields;

/** Too few parties have a block of a shares-only dataset for it ever to be rebuilt. */
public final class DatasetLostException extends ApiException {
  private static final long serialVersionUID = 1;

  DatasetLostException(int needed) {
    super(
        HttpStatus.CONFLICT,
        "The dataset is lost: fewer than %d parties still hold its shares. Restore a party's disk, or delete the dataset and upload it again."
            .formatted(needed),
        ProblemFields.of("dataset-lost"));
  }
}
