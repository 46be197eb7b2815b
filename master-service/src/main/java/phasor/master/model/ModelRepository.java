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

  /** In order, and none if there is no such model. */
  @NativeQuery(
      """
      select sealed from (
        select sealed, 0 as number from model where id = ?1
        union all
        select sealed, number from model_piece where model = ?1) as pieces
      order by number\
      """)
  List<byte[]> findSealedPieces(UUID id);

  @Modifying
  @NativeQuery("insert into model_piece (model, number, sealed) values (?1, ?2, ?3)")
  void insertPiece(UUID model, int number, byte[] sealed);

  @Modifying
  @NativeQuery(
      "insert into model (id, created_at, type, job, dataset, sealed)"
          + " values (?1, now(), ?2, ?3, ?4, ?5)")
  void insert(UUID id, String type, UUID job, UUID dataset, byte[] sealed);

  @Modifying
  @NativeQuery("delete from model where id = ?1")
  int remove(UUID id);
}
