package phasor.master.console;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import phasor.learn.Family;
import phasor.master.http.Page;

/** Lists the regression families, so that the console offers each without knowing it. */
@RestController
@Tag(name = "Jobs")
class FamilyController {
  @Schema(name = "Family")
  record FamilyView(
      @Schema(description = "Its job type.") String type,
      String name,
      @Schema(description = "What its label is, such as `a count`.") String label) {}

  @GetMapping("/api/v1/families")
  @Operation(summary = "List the kinds of regression")
  Page<FamilyView> listFamilies() {
    List<FamilyView> all =
        Family.offered().stream()
            .map(
                it ->
                    new FamilyView(
                        it.jobType(), it.definition().name(), it.definition().labelKind()))
            .toList();
    return new Page<>(all, null);
  }
}
