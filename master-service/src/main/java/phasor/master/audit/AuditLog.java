package phasor.master.audit;

import org.springframework.stereotype.Component;
import phasor.master.security.Caller;

/** Writes the audit record. */
@Component
public class AuditLog {
  private final AuditRepository entries;

  AuditLog(AuditRepository entries) {
    this.entries = entries;
  }

  /**
   * Records what the current caller did. Call it in the transaction that does it, so that both
   * commit or neither.
   *
   * @param action a kind and a verb, such as "dataset.upload" or "model.delete"
   * @param subject the id or name of what was acted on
   */
  public void record(String action, String subject) {
    entries.save(new AuditEntry(Caller.name(), action, subject));
  }
}
