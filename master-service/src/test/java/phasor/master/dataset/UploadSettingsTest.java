package phasor.master.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import phasor.master.http.ApiException;
import phasor.master.http.Failures;
import phasor.table.Upload;
import phasor.table.source.ReadOptions;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadQuery;

class UploadSettingsTest {
  private static UploadLimits bound(Map<String, String> settings) {
    return new Binder(new MapConfigurationPropertySource(settings))
        .bindOrCreate("upload", UploadSettings.class)
        .limits();
  }

  @Test
  void theMasterAndTheCommandLineHaveTheSameDefaults() {
    assertThat(bound(Map.of())).isEqualTo(UploadLimits.DEFAULT);
  }

  @Test
  void eachSettingReachesItsOwnLimit() {
    Map<String, String> settings =
        Map.of(
            "upload.max-size",
            "1KB",
            "upload.max-rows",
            "2",
            "upload.max-columns",
            "3",
            "upload.max-cells",
            "4",
            "upload.max-line-length",
            "5",
            "upload.max-json-depth",
            "6",
            "upload.max-categories",
            "7",
            "upload.max-workbook-text",
            "8",
            "upload.max-parquet-page",
            "9",
            "upload.spool-dir",
            "/spool");
    assertThat(bound(settings))
        .isEqualTo(new UploadLimits(1024, 2, 3, 4, 5, 6, 7, 8, 9, Path.of("/spool")));
  }

  @Test
  void aSpoolDirectoryThatCannotBeUsedIsA503(@TempDir Path directory) {
    UploadLimits limits = bound(Map.of("upload.spool-dir", directory.resolve("absent").toString()));
    try (Upload upload = new Upload(ReadOptions.of(new UploadQuery(Map.of())), limits)) {
      Throwable failure =
          catchThrowable(() -> upload.receiveFile(new ByteArrayInputStream(new byte[1 << 18])));
      ApiException problem = Failures.stated(failure).orElseThrow();
      assertThat(problem.status().value()).isEqualTo(503);
      assertThat(problem).hasMessageContaining("spool-dir");
    }
  }
}
