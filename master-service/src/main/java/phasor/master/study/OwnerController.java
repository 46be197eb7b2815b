package phasor.master.study;

import static org.springframework.http.MediaType.APPLICATION_OCTET_STREAM_VALUE;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.http.ApiException;
import phasor.master.study.StudyReport.StudyError;
import phasor.study.envelope.Contribution;

/**
 * What {@code phasor study join} calls. {@code TokenFilter} leaves these paths to this class, so
 * each method begins by asking for the invitation's token.
 */
@RestController
@RequestMapping(StudyController.PATH + "/{id}/owner")
@Tag(name = "Study owners", description = "These take an invitation's token, and no other.")
record OwnerController(
    StudyService service,
    StudyStore studies,
    RoundStore rounds,
    Invitations invitations,
    StudyChanges changes,
    RoundScheduler scheduler) {

  /** An owner takes this as a hint of what to do next, and believes none of it. */
  @Schema(name = "StudyProgress")
  record StudyProgress(
      @Schema(description = "The name of the invitation's owner.") String owner,
      long revision,
      String state,
      int round,
      @Schema(description = "How many rounds have their sums.") int summed,
      @Schema(description = "Whether the round lacks this owner's contribution.") boolean needed,
      List<String> waitingFor,
      @Nullable StudyError error) {}

  @GetMapping
  @Operation(summary = "See how far the study is")
  StudyProgress getOwnerProgress(
      @PathVariable String id,
      @Parameter(description = "Wait up to 20 s for another revision than this one.")
          @RequestParam(defaultValue = "0")
          long after,
      HttpServletRequest request) {
    int owner = owner(id, request);
    StoredStudy study = changes.after(id, after);
    return new StudyProgress(
        study.plan().owners().get(owner).name(),
        study.revision(),
        study.state().text(),
        study.header().round(),
        study.summed(),
        study.awaits(owner),
        study.waitingFor(),
        study.report().error());
  }

  @GetMapping("/plan")
  @Operation(summary = "Get the plan's bytes")
  @ApiResponse(
      responseCode = "200",
      description = "Their SHA-256 is the study's id.",
      content = @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE))
  void getOwnerPlan(
      @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    owner(id, request);
    RawBodies.write(response, APPLICATION_OCTET_STREAM_VALUE, studies.plan(id));
  }

  @PutMapping("/rounds/{round}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary = "Send this owner's envelopes for a round",
      description = "The first contribution stays. 409 if the round is not open.",
      requestBody =
          @RequestBody(
              required = true,
              content = @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE)))
  void putOwnerContribution(
      @PathVariable String id, @PathVariable int round, HttpServletRequest request)
      throws IOException {
    int owner = owner(id, request);
    StoredStudy study = studies.require(id);
    byte[] body = RawBodies.read(request, Contribution.mostBytes(study.plan()), "A contribution");
    service.contribute(study, owner, round, body);
    scheduler.consider(id);
  }

  @GetMapping("/rounds/{round}")
  @Operation(summary = "Get the parties' signed sums of a round", description = "404 before then.")
  @ApiResponse(
      responseCode = "200",
      description = "For each party that answered, its place in the plan and its signed sum.",
      content = @Content(mediaType = APPLICATION_OCTET_STREAM_VALUE))
  void getOwnerSums(
      @PathVariable String id,
      @PathVariable int round,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    owner(id, request);
    byte[] sums =
        rounds
            .sums(id, round)
            .orElseThrow(() -> ApiException.notFound("Round " + round + " has no sums yet."));
    RawBodies.write(response, APPLICATION_OCTET_STREAM_VALUE, sums);
  }

  @PostMapping("/leave")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary = "Leave the study, which ends it for all",
      description = "It takes no reason.")
  void leaveStudy(@PathVariable String id, HttpServletRequest request) {
    service.leave(id, owner(id, request));
  }

  private int owner(String id, HttpServletRequest request) {
    return invitations.requireOwner(id, request.getHeader(HttpHeaders.AUTHORIZATION));
  }
}
