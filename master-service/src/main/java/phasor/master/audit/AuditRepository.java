package phasor.master.audit;

import java.util.List;
import org.springframework.data.domain.Limit;
import org.springframework.data.repository.Repository;

/** The Spring Data repository of audit entries. It can only grow. */
interface AuditRepository extends Repository<AuditEntry, Long> {
  AuditEntry save(AuditEntry entry);

  List<AuditEntry> findByPositionLessThanOrderByPositionDesc(long before, Limit limit);

  List<AuditEntry> findBySubjectAndPositionLessThanOrderByPositionDesc(
      String subject, long before, Limit limit);
}
