package phasor.master.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import phasor.master.database.Pieces;
import phasor.master.dataset.FeatureSchema;
import phasor.master.job.JobParts.Kind;
import phasor.master.model.Model;
import phasor.master.model.ModelService;
import phasor.master.vault.DecryptionException;
import phasor.table.source.ColumnNaming;

/** No row grows with a result or a model, so Postgres's memory need not. */
class LargeValuesTest extends QueueFixture {
  private final JobParts parts = master.bean(JobParts.class);

  private static UUID finishedJob() {
    String id = submit(job -> 1);
    reach(id, "succeeded");
    return UUID.fromString(id);
  }

  private void storeAndRead(UUID job, int length) {
    byte[] value = new byte[length];
    new Random(length).nextBytes(value);
    parts.put(job, Kind.RESULT, value);
    assertThat(Arrays.equals(parts.get(job, Kind.RESULT).orElseThrow(), value)).isTrue();
  }

  private static void assertNoLargeRow(String... tables) {
    for (String table : tables) {
      assertThat(count(table + " where length(sealed) > 8 * 1024 * 1024")).as(table).isZero();
    }
  }

  @Test
  void aLargeResultComesBackWholeAndLeavesNothingBehind() {
    UUID job = finishedJob();
    String pieces = "job_part_piece where job = '" + job + "'";

    storeAndRead(job, 2 * Pieces.SIZE);
    assertThat(count(pieces)).isEqualTo(2);
    assertNoLargeRow("job_part", "job_part_piece");
    storeAndRead(job, Pieces.SIZE);
    assertThat(count(pieces)).isOne();

    master.delete("/jobs/" + job).expect(204);
    assertThat(count(pieces)).isZero();
  }

  @Test
  void aLostPieceIsNoticed() {
    UUID job = finishedJob();
    storeAndRead(job, Pieces.SIZE);

    database().sql("delete from job_part_piece where job = ?").param(job).update();

    assertThatThrownBy(() -> parts.get(job, Kind.RESULT)).isInstanceOf(DecryptionException.class);
  }

  @Test
  void aLargeModelComesBackWhole() {
    String label = "y".repeat(Pieces.SIZE);
    FeatureSchema layout = new FeatureSchema(List.of(), ColumnNaming.HEADER);
    Model model = new Model("pca", label, null, layout, null);
    ModelService models = master.bean(ModelService.class);

    String stored = result(submit(job -> models.keep(model, UUID.randomUUID(), job)));

    UUID id = UUID.fromString(stored.replaceAll("(?s).*\"(.{36})\".*", "$1"));
    assertThat(label.equals(models.require(id).label())).isTrue();
    assertNoLargeRow("model", "model_piece");
    master.delete("/models/" + id).expect(204);
    assertThat(count("model_piece")).isZero();
  }
}
