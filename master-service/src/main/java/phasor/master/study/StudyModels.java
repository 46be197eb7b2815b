package phasor.master.study;

import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;
import phasor.learn.Family;
import phasor.learn.LinearModel;
import phasor.master.dataset.FeatureSchema;
import phasor.master.model.Model;
import phasor.master.model.ModelService;
import phasor.study.analysis.AnalysisResult;
import phasor.study.analysis.StudyResult;
import phasor.study.analysis.Term;
import phasor.study.plan.StudyPlan;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;
import phasor.table.Feature;
import phasor.table.ReadingRules;
import phasor.table.source.ColumnNaming;
import phasor.table.source.SideColumn;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Stores a study's regressions and principal components as models, which predict like a job's. */
@Component
record StudyModels(ModelService models) {
  /** The result as it is served, with each stored model's id. Call it in a transaction. */
  JsonNode keep(StudyPlan plan, StudyResult result) {
    JsonNode json = JsonMapper.shared().valueToTree(result);
    // Clients expect a model to name a job and a dataset. The start of the study's id is both.
    ByteBuffer id = ByteBuffer.wrap(plan.id().bytes());
    UUID origin = new UUID(id.getLong(), id.getLong());
    for (Analysis analysis : plan.analyses()) {
      ObjectNode served = (ObjectNode) json.path("analyses").path(analysis.name());
      model(analysis, Objects.requireNonNull(result.analyses().get(analysis.name())))
          .ifPresent(model -> served.put("model", models.keepNow(model, origin).toString()));
    }
    return json;
  }

  private static Optional<Model> model(Analysis analysis, AnalysisResult result) {
    String type = analysis.type().text();
    Column label = analysis.label();
    if (result instanceof AnalysisResult.Components pca) {
      LinearModel projection = new LinearModel(Family.LINEAR, pca.components(), pca.intercepts());
      return Optional.of(new Model(type, null, null, schema(analysis), projection));
    }
    if (result instanceof AnalysisResult.Regression fit && label != null) {
      Family family =
          Family.offered().stream().filter(f -> f.jobType().equals(type)).findFirst().orElseThrow();
      LinearModel parameters = new LinearModel(family, fit.coefficients(), fit.intercepts());
      return Optional.of(
          new Model(type, label.name(), fit.classes(), schema(analysis), parameters));
    }
    return Optional.empty();
  }

  private static FeatureSchema schema(Analysis analysis) {
    List<Feature> features =
        Term.of(analysis.features()).stream()
            .map(term -> new Feature(term.column().name(), term.level()))
            .toList();
    Map<SideColumn, String> side = new EnumMap<>(SideColumn.class);
    Optional.ofNullable(analysis.offset()).ifPresent(c -> side.put(SideColumn.OFFSET, c.name()));
    Optional.ofNullable(analysis.exposure())
        .ifPresent(c -> side.put(SideColumn.EXPOSURE, c.name()));
    Column event = analysis.event();
    if (event != null) {
      side.put(SideColumn.EVENT, event.name());
    }
    List<String> columns = analysis.columns().stream().map(Column::name).toList();
    List<String> none = List.of();
    List<String> eventValues = event == null ? none : event.levels();
    return new FeatureSchema(
        features,
        ColumnNaming.HEADER,
        new ReadingRules(columns, null, none, none, none, true, false, side, eventValues));
  }
}
