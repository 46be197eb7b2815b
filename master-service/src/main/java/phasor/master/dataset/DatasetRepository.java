package phasor.master.dataset;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;

/** The Spring Data repository of datasets. */
interface DatasetRepository extends JpaRepository<DatasetRow, UUID> {
  @Query("select d.position from DatasetRow d where d.position < :before order by d.position desc")
  List<Long> positions(long before, Limit limit);

  Optional<DatasetRow> findByPosition(long position);

  @Modifying
  @Query("delete from DatasetRow where id = :id")
  int remove(UUID id);
}
