package phasor.master.profile;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import org.springframework.http.HttpStatus;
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
import phasor.master.http.ApiException;
import phasor.master.http.Ids;
import phasor.master.http.Page;
import phasor.master.http.Paging;
import phasor.plan.Profile;

/** The routes under /profiles. */
@RestController
@RequestMapping(ProfileController.PATH)
@Tag(name = "Profiles")
class ProfileController {
  static final String PATH = "/api/v1/profiles";

  private final ProfileRepository stored;
  private final ProfileService profiles;
  private final AuditLog audit;

  ProfileController(ProfileRepository stored, ProfileService profiles, AuditLog audit) {
    this.stored = stored;
    this.profiles = profiles;
    this.audit = audit;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  @Transactional
  @Operation(
      summary = "Create a profile",
      description = "Whether the parties can meet it is judged for each job.")
  @io.swagger.v3.oas.annotations.parameters.RequestBody(
      content =
          @Content(
              mediaType = "application/json",
              examples = @ExampleObject("{\"name\": \"relaxed\", \"leakage\": 1e-9}")))
  ResponseEntity<NamedProfile> createProfile(@RequestBody NamedProfile request) {
    String name = request.checkedName();
    Profile profile = request.profile();
    int inserted =
        stored.insert(
            name,
            profile.colluders(),
            profile.leakage(),
            profile.noiseRatio(),
            profile.truncation(),
            profile.tolerance(),
            profile.arithmetic().name());
    if (inserted == 0) {
      throw ApiException.conflict(
              "The profile \""
                  + name
                  + "\" exists, and a profile never changes. Choose another name.")
          .code("name-taken");
    }
    audit.record("profile.create", name);
    return ResponseEntity.created(URI.create(PATH + "/" + name))
        .body(NamedProfile.of(name, profile));
  }

  @GetMapping
  @Operation(summary = "List profiles, newest first")
  Page<NamedProfile> listProfiles(Paging paging) {
    return paging.page(
        stored.findByPositionLessThanOrderByPositionDesc(paging.before(), paging.fetch()),
        StoredProfile::position,
        StoredProfile::view);
  }

  @GetMapping("/{name}")
  @Operation(summary = "Get a profile")
  NamedProfile getProfile(@Parameter(example = ProfileService.DEFAULT) @PathVariable String name) {
    return NamedProfile.of(name, profiles.require(name));
  }

  @DeleteMapping("/{name}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Transactional
  @Operation(summary = "Delete a profile", description = "409 while an unfinished job uses it.")
  void deleteProfile(@Parameter(example = "relaxed") @PathVariable String name) {
    if (name.equals(ProfileService.DEFAULT)) {
      throw ApiException.conflict("The default profile always exists. Create another and name it.");
    }
    if (stored.remove(name) == 0) {
      throw Ids.unknown("profile", name);
    }
    audit.record("profile.delete", name);
  }
}
