package phasor.master.job;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import phasor.plan.Plan;

/**
 * A job request that was accepted: its plan, and the datasets and models that must not be deleted
 * until it ends.
 *
 * <pre>{@code Admission.of(plan).holdingDataset(table.dataset()).holdingModel(model.id())}</pre>
 */
public record Admission(Plan plan, Set<UUID> datasets, Set<UUID> models) {
  public static Admission of(Plan plan) {
    return new Admission(plan, Set.of(), Set.of());
  }

  /** Also holds this dataset, if there is one. */
  public Admission holdingDataset(@Nullable UUID dataset) {
    return dataset == null ? this : new Admission(plan, plus(datasets, dataset), models);
  }

  public Admission holdingModel(UUID model) {
    return new Admission(plan, datasets, plus(models, model));
  }

  private static Set<UUID> plus(Collection<UUID> ids, UUID id) {
    Set<UUID> all = new LinkedHashSet<>(ids);
    all.add(id);
    return Collections.unmodifiableSet(all);
  }
}
