package phasor.master.dataset;

import java.util.Optional;
import java.util.UUID;
import phasor.table.Template;

/** Lets an upload be read like a model's data, though models depend on this package. */
public interface ModelTemplates {
  /** How to read a file for the model with this id, if there is one. */
  Optional<Template> template(UUID model);
}
