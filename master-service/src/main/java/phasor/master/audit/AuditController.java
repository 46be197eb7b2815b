package phasor.master.audit;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.http.Page;
import phasor.master.http.Paging;

/** Serves the audit record. */
@RestController
@Tag(name = "Audit")
class AuditController {
  private final AuditRepository entries;

  AuditController(AuditRepository entries) {
    this.entries = entries;
  }

  @GetMapping("/api/v1/audit")
  @Operation(summary = "List who did what, newest first")
  Page<AuditEntry.View> listAuditEntries(
      @Parameter(description = "Only entries about this id or name.")
          @RequestParam(required = false)
          @Nullable String subject,
      Paging paging) {
    List<AuditEntry> rows =
        subject == null
            ? entries.findByPositionLessThanOrderByPositionDesc(paging.before(), paging.fetch())
            : entries.findBySubjectAndPositionLessThanOrderByPositionDesc(
                subject, paging.before(), paging.fetch());
    return paging.page(rows, AuditEntry::position, AuditEntry::view);
  }
}
