package phasor.master.profile;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.repository.Repository;

/**
 * The Spring Data repository of profiles. There is no update, and no {@code save} that could become
 * one.
 */
interface ProfileRepository extends Repository<StoredProfile, String> {
  Optional<StoredProfile> findById(String name);

  List<StoredProfile> findByPositionLessThanOrderByPositionDesc(long before, Limit limit);

  /** Gives 0 if the name is taken. */
  @Modifying
  @NativeQuery(
      """
      insert into profile (name, colluders, leakage, noise_ratio, truncation, tolerance, arithmetic)
      values (?1, ?2, ?3, ?4, ?5, ?6, ?7) on conflict do nothing\
      """)
  int insert(
      String name,
      int colluders,
      @Nullable Double leakage,
      @Nullable Double noiseRatio,
      double truncation,
      double tolerance,
      String arithmetic);

  @Modifying
  @NativeQuery("delete from profile where name = ?1")
  int remove(String name);
}
