package phasor.master.study;

import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.http.ApiException;
import phasor.master.http.Page;
import phasor.master.http.Paging;
import phasor.master.study.Invitations.StudyInvitation;
import phasor.study.plan.StudyLimits;

/** The routes under /studies that take the master's token. */
@RestController
@RequestMapping(StudyController.PATH)
@Tag(name = "Studies")
record StudyController(StudyService service, StudyStore studies, Invitations invitations) {
  static final String PATH = "/api/v1/studies";

  private static final String EXAMPLE =
      """
      {"version": 1, "name": "Readmission", "nonce": "any random text", "minCell": 10,
       "owners": [{"name": "north", "key": "OWNER_KEY"}, {"name": "south", "key": "OWNER_KEY"},
                  {"name": "west", "key": "OWNER_KEY"}],
       "parties": [{"name": "party-1", "key": "STUDY_KEY"}, {"name": "party-2", "key": "STUDY_KEY"},
                   {"name": "party-3", "key": "STUDY_KEY"}],
       "columns": [{"name": "age"}, {"name": "readmitted", "levels": ["no", "yes"]}],
       "analyses": [{"name": "risk", "type": "logistic-regression", "label": "readmitted",
                     "features": ["age"]}]}\
      """;

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  @Operation(
      summary = "Create a study from a plan, and get each owner's invitation",
      description = "The study's id is the SHA-256 of the body. docs/studies.md lists its fields.",
      requestBody =
          @RequestBody(
              required = true,
              content =
                  @Content(
                      mediaType = APPLICATION_JSON_VALUE,
                      schema = @Schema(types = "object"),
                      examples = @ExampleObject(EXAMPLE))))
  ResponseEntity<StudyView> createStudy(HttpServletRequest request) throws IOException {
    if (request.getQueryString() != null) {
      throw ApiException.malformed("This route takes no parameters. Put everything in the plan.");
    }
    StoredStudy study =
        service.create(RawBodies.read(request, StudyLimits.MOST_PLAN_BYTES, "A plan"));
    return ResponseEntity.created(URI.create(PATH + "/" + study.id()))
        .body(StudyView.of(study, invitations.of(study.plan())));
  }

  @GetMapping
  @Operation(summary = "List studies, newest first")
  Page<StudyView> listStudies(Paging paging) {
    return paging.page(
        studies.before(paging.before(), paging.size() + 1),
        StoredStudy::position,
        study -> StudyView.of(study, null));
  }

  @GetMapping("/{id}")
  @Operation(summary = "Get a study, with how far each owner is")
  StudyView getStudy(@PathVariable String id) {
    return StudyView.of(studies.require(id), null);
  }

  @GetMapping("/{id}/invitations")
  @Operation(summary = "Get the owners' invitations again")
  Page<StudyInvitation> listStudyInvitations(@PathVariable String id) {
    return new Page<>(invitations.of(studies.require(id).plan()), null);
  }

  @GetMapping("/{id}/plan")
  @Operation(summary = "Get a study's plan, byte for byte")
  @ApiResponse(
      responseCode = "200",
      description = "The plan.",
      content = @Content(mediaType = APPLICATION_JSON_VALUE, schema = @Schema(types = "object")))
  void getStudyPlan(@PathVariable String id, HttpServletResponse response) throws IOException {
    RawBodies.write(response, APPLICATION_JSON_VALUE, studies.plan(id));
  }

  @GetMapping("/{id}/result")
  @Operation(summary = "Get a study's result", description = "409 unless it has succeeded.")
  @ApiResponse(
      responseCode = "200",
      description =
          "`rows`, `rounds`, and `analyses` by name, each as the job of its type gives it.",
      content = @Content(mediaType = APPLICATION_JSON_VALUE, schema = @Schema(types = "object")))
  void getStudyResult(@PathVariable String id, HttpServletResponse response) throws IOException {
    StudyState state = studies.require(id).state();
    if (state != StudyState.SUCCEEDED) {
      throw ApiException.conflict(
          "The study has no result, because its state is %s. GET %s/%s says more."
              .formatted(state.text(), PATH, id));
    }
    RawBodies.write(response, APPLICATION_JSON_VALUE, studies.result(id));
  }

  @PostMapping("/{id}/cancel")
  @Operation(summary = "Cancel a study, and delete its envelopes")
  StudyView cancelStudy(@PathVariable String id) {
    service.cancel(id);
    return getStudy(id);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Delete a study", description = "409 until it has ended. Its models stay.")
  void deleteStudy(@PathVariable String id) {
    service.delete(id);
  }
}
