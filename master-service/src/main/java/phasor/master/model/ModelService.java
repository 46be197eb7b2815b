package phasor.master.model;

import java.util.UUID;
import org.springframework.stereotype.Component;
import phasor.master.database.Pieces;
import phasor.master.http.Ids;
import phasor.master.job.JobContext;
import phasor.master.vault.AtRestCipher;
import tools.jackson.databind.json.JsonMapper;

/** The stored models. Weights say much about the data, so they are sealed as the data is. */
@Component
public class ModelService {
  private static final int VERSION = 1;

  private final ModelRepository rows;
  private final AtRestCipher cipher;

  private record Stored(int version, Model model) {}

  ModelService(ModelRepository rows, AtRestCipher cipher) {
    this.rows = rows;
    this.cipher = cipher;
  }

  /** Stores a model if and when its job succeeds, under the id that this returns. */
  public UUID keep(Model model, UUID dataset, JobContext job) {
    UUID id = UUID.randomUUID();
    byte[] json = JsonMapper.shared().writeValueAsBytes(new Stored(VERSION, model));
    byte[] sealed = cipher.seal(json, context(id));
    job.onSuccess(
        () -> {
          rows.insert(id, model.type(), job.id(), dataset, Pieces.first(sealed));
          Pieces.forEachAfterFirst(sealed, (piece, number) -> rows.insertPiece(id, number, piece));
        });
    return id;
  }

  /** The model with this id, or a 404. */
  public Model require(UUID id) {
    byte[] sealed =
        Pieces.join(rows.findSealedPieces(id)).orElseThrow(() -> Ids.unknown("model", id));
    Stored stored = JsonMapper.shared().readValue(cipher.open(sealed, context(id)), Stored.class);
    if (stored.version() != VERSION) {
      throw new IllegalStateException("Model " + id + " was stored by a newer Phasor");
    }
    return stored.model();
  }

  /** The dataset that a model was trained on. It may since have been deleted. */
  public UUID datasetOf(UUID id) {
    return rows.findById(id).orElseThrow(() -> Ids.unknown("model", id)).summary().dataset();
  }

  private static String context(UUID id) {
    return "model/" + id;
  }
}
