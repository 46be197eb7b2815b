package phasor.master.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.UUID;
import org.ejml.simple.SimpleMatrix;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.audit.AuditLog;
import phasor.master.http.Ids;
import phasor.master.http.Page;
import phasor.master.http.Paging;

/** The routes under /models. */
@RestController
@RequestMapping("/api/v1/models")
@Tag(name = "Models")
class ModelController {
  private final ModelRepository rows;
  private final ModelService models;
  private final ResultLimit limit;
  private final AuditLog audit;

  ModelController(ModelRepository rows, ModelService models, ResultLimit limit, AuditLog audit) {
    this.rows = rows;
    this.models = models;
    this.limit = limit;
    this.audit = audit;
  }

  @GetMapping
  @Operation(summary = "List models, newest first")
  Page<ModelSummary> listModels(Paging paging) {
    return paging.page(
        rows.findByPositionLessThanOrderByPositionDesc(paging.before(), paging.fetch()),
        ModelRow::position,
        ModelRow::summary);
  }

  @GetMapping("/{id}")
  @Operation(summary = "Get a model")
  ModelView getModel(@PathVariable String id) {
    ModelRow row = rows.findById(parse(id)).orElseThrow(() -> Ids.unknown("model", id));
    return ModelView.of(row.summary(), models.require(parse(id)));
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Transactional
  @Operation(summary = "Delete a model", description = "409 while an unfinished job uses it.")
  void deleteModel(@PathVariable String id) {
    if (rows.remove(parse(id)) == 0) {
      throw Ids.unknown("model", id);
    }
    audit.record("model.delete", parse(id).toString());
  }

  @PostMapping("/{id}/predictions")
  @Operation(
      summary = "Predict rows at the master",
      description = "No party takes part. To score a stored dataset, run a `prediction` job.")
  @io.swagger.v3.oas.annotations.parameters.RequestBody(
      content =
          @Content(
              mediaType = "application/json",
              schema = @Schema(implementation = PredictionRequest.class),
              examples = @ExampleObject("{\"rows\": [[41, 1.5], [58, -0.5]]}")))
  Prediction predict(@PathVariable String id, @RequestBody PredictionRequest request) {
    Model model = models.require(parse(id));
    limit.require("The coded rows", request.rows().size(), model.layout().features().size());
    limit.require("The result", request.rows().size(), model.outputs());
    RowCoder coder = new RowCoder(model);
    SimpleMatrix scores = coder.score(request.rows(), request.columns());
    return Prediction.of(model, scores, coder.warnings());
  }

  @GetMapping("/{id}/onnx")
  @Operation(
      summary = "Download a model as ONNX",
      description =
          "Its input `features` takes doubles, a column for each of the model's features.")
  @ApiResponse(
      responseCode = "200",
      description = "The ONNX file.",
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  ResponseEntity<byte[]> exportModel(@PathVariable String id) {
    byte[] file = Onnx.of(models.require(parse(id)));
    ContentDisposition download =
        ContentDisposition.attachment().filename("model-" + parse(id) + ".onnx").build();
    return ResponseEntity.ok()
        .contentType(MediaType.APPLICATION_OCTET_STREAM)
        .header(HttpHeaders.CONTENT_DISPOSITION, download.toString())
        .body(file);
  }

  private static UUID parse(String id) {
    return Ids.parse("model", id);
  }
}
