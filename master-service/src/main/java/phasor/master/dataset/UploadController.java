package phasor.master.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.http.ApiException;
import phasor.master.http.Ids;
import phasor.master.profile.ProfileService;
import phasor.plan.Profile;
import phasor.table.ParsedDataset;
import phasor.table.Preview;
import phasor.table.Template;
import phasor.table.Upload;
import phasor.table.source.ReadOptions;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadQuery;

/** The routes that take a file. */
@RestController
@RequestMapping(path = DatasetController.PATH, produces = "application/json")
@Tag(name = "Datasets")
class UploadController {
  private static final int LONGEST_NAME = 200;

  private final DatasetService datasets;
  private final ProfileService profiles;
  private final ModelTemplates models;
  private final UploadLimits limits;

  UploadController(
      DatasetService datasets,
      ProfileService profiles,
      ModelTemplates models,
      UploadSettings settings) {
    this.models = models;
    this.datasets = datasets;
    this.profiles = profiles;
    this.limits = settings.limits();
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  @Operation(summary = "Upload a dataset")
  ResponseEntity<DatasetView> uploadDataset(HttpServletRequest request) {
    Wishes wishes = Wishes.of(request);
    Profile profile = wishes.sharesOnly ? profiles.require(wishes.profile) : null;
    Template template = wishes.like == null ? null : template(wishes.like);
    try (Upload upload = new Upload(wishes.options, limits)) {
      String fileName = UploadBody.receive(request, upload, limits);
      String name = wishes.name == null && isName(fileName) ? fileName : wishes.name;
      ParsedDataset data = template == null ? upload.read() : upload.readLike(template);
      Dataset dataset =
          profile == null
              ? datasets.store(name, data)
              : datasets.deposit(name, data, wishes.profile, profile);
      return ResponseEntity.created(URI.create(DatasetController.PATH + "/" + dataset.id()))
          .body(DatasetView.of(dataset, false));
    }
  }

  @PostMapping("/preview")
  @Operation(
      summary = "See a file's columns",
      description =
          "Reads the first rows as an upload would, or with `auto` all, and stores nothing.")
  Preview previewDataset(HttpServletRequest request) {
    try (Upload upload = new Upload(Wishes.of(request).options, limits)) {
      UploadBody.receive(request, upload, limits);
      return upload.preview();
    }
  }

  private Template template(String like) {
    return Ids.tryParse(like)
        .flatMap(id -> datasets.find(id).map(Dataset::template).or(() -> models.template(id)))
        .orElseThrow(
            () ->
                ApiException.notFound(
                    "There is no dataset or model %s for like. GET /api/v1/datasets and /api/v1/models list them."
                        .formatted(ApiException.quote(like))));
  }

  private static boolean isName(@Nullable String name) {
    return name != null
        && !name.isEmpty()
        && name.length() <= LONGEST_NAME
        && name.chars().noneMatch(Character::isISOControl);
  }

  /** What the query asks for. */
  private record Wishes(
      @Nullable String name,
      boolean sharesOnly,
      String profile,
      @Nullable String like,
      ReadOptions options) {
    static Wishes of(HttpServletRequest request) {
      UploadQuery query = new UploadQuery(request.getParameterMap());
      String name = query.text("name");
      boolean sharesOnly =
          Boolean.TRUE.equals(
              query.choice("storage", Map.of("master", false, "shares-only", true)));
      String profile = query.text("profile");
      String like = query.text("like");
      ReadOptions options = ReadOptions.of(query);
      query.refuseOthers();
      if (name != null && !isName(name)) {
        throw ApiException.malformed(
            "name must have at most " + LONGEST_NAME + " characters, and no control characters.");
      }
      if (profile != null && !sharesOnly) {
        throw ApiException.malformed(
            "profile is for storage=shares-only. Any other dataset is shared under the profile of"
                + " each job.");
      }
      return new Wishes(
          name, sharesOnly, profile == null ? ProfileService.DEFAULT : profile, like, options);
    }
  }
}
