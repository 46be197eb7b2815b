package phasor.master.model;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.repository.Repository;

/** The Spring Data repository of models. A model never changes. */
interface ModelRepository extends Repository<ModelRow, UUID> {
  Optional<ModelRow> findById(UUID id);

  List<ModelRow> findByPositionLessThanOrderByPositionDesc(long before, Limit limit);

  @NativeQuery("select sealed from model where id = ?1")
  Optional<byte[]> findSealed(UUID id);

  @Modifying
  @NativeQuery(
      "insert into model (id, created_at, type, job, dataset, sealed)"
          + " values (?1, now(), ?2, ?3, ?4, ?5)")
  void insert(UUID id, String type, UUID job, UUID dataset, byte[] sealed);

  @Modifying
  @NativeQuery("delete from model where id = ?1")
  int remove(UUID id);
}
