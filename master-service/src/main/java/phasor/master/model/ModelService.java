package phasor.master.model;

import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;
import phasor.master.database.Pieces;
import phasor.master.dataset.Dataset;
import phasor.master.dataset.DatasetService;
import phasor.master.dataset.FeatureSchema;
import phasor.master.dataset.ModelTemplates;
import phasor.master.http.Ids;
import phasor.master.job.JobContext;
import phasor.master.vault.AtRestCipher;
import phasor.table.Template;
import tools.jackson.databind.json.JsonMapper;

/** The stored models. Weights say much about the data, so they are sealed as the data is. */
@Component
public class ModelService implements ModelTemplates {
  private static final int VERSION = 1;

  private final ModelRepository rows;
  private final DatasetService datasets;
  private final AtRestCipher cipher;

  private record Stored(int version, Model model) {}

  ModelService(ModelRepository rows, DatasetService datasets, AtRestCipher cipher) {
    this.rows = rows;
    this.datasets = datasets;
    this.cipher = cipher;
  }

  /** Stores a model if and when its job succeeds, under the id that this returns. */
  public UUID keep(Model model, UUID dataset, JobContext job) {
    UUID id = UUID.randomUUID();
    job.onSuccess(insertion(id, model, job.id(), dataset));
    return id;
  }

  /** Stores a model in the current transaction, with {@code origin} for its job and dataset. */
  public UUID keepNow(Model model, UUID origin) {
    UUID id = UUID.randomUUID();
    insertion(id, model, origin, origin).run();
    return id;
  }

  private Runnable insertion(UUID id, Model model, UUID job, UUID dataset) {
    byte[] json = JsonMapper.shared().writeValueAsBytes(new Stored(VERSION, model));
    byte[] sealed = cipher.seal(json, context(id));
    return () -> {
      rows.insert(id, model.type(), job, dataset, Pieces.first(sealed));
      Pieces.forEachAfterFirst(sealed, (piece, number) -> rows.insertPiece(id, number, piece));
    };
  }

  /** The model with this id, or a 404. */
  public Model require(UUID id) {
    byte[] sealed =
        Pieces.join(rows.findSealedPieces(id)).orElseThrow(() -> Ids.unknown("model", id));
    Stored stored = JsonMapper.shared().readValue(cipher.open(sealed, context(id)), Stored.class);
    if (stored.version() != VERSION) {
      throw new IllegalStateException("Model " + id + " was stored by a newer Phasor");
    }
    return stored.model().layout().rules() == null ? withRules(stored.model(), id) : stored.model();
  }

  @Override
  public Optional<Template> template(UUID id) {
    return rows.findById(id).map(found -> require(id).template());
  }

  /** Release 0.1.0 kept no fill values with a model. Its dataset has them, while it exists. */
  private Model withRules(Model model, UUID id) {
    FeatureSchema layout =
        datasets
            .find(datasetOf(id))
            .map(Dataset::layout)
            .filter(trained -> trained.features().equals(model.layout().features()))
            .orElseGet(() -> model.layout().withRules(model.label(), null));
    return new Model(
        model.type(), model.label(), model.classes(), layout, model.parameters(), model.centers());
  }

  /** The dataset that a model was trained on. It may since have been deleted. */
  public UUID datasetOf(UUID id) {
    return rows.findById(id).orElseThrow(() -> Ids.unknown("model", id)).summary().dataset();
  }

  private static String context(UUID id) {
    return "model/" + id;
  }
}
