package phasor.master.dataset;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;
import phasor.table.source.UploadLimits;

/** The settings behind the {@link UploadLimits}, which describes each. */
@ConfigurationProperties("phasor.upload")
record UploadSettings(
    @DefaultValue("2GB") DataSize maxSize,
    @DefaultValue("10000000") int maxRows,
    @DefaultValue("65536") int maxColumns,
    @DefaultValue("500000000") long maxCells,
    @DefaultValue("4000000") int maxLineLength,
    @DefaultValue("32") int maxJsonDepth,
    @DefaultValue("1000") int maxCategories,
    @DefaultValue("32MB") DataSize maxWorkbookText,
    @DefaultValue("128MB") DataSize maxParquetPage,
    @Nullable Path spoolDir) {

  UploadLimits limits() {
    return new UploadLimits(
        maxSize.toBytes(),
        maxRows,
        maxColumns,
        maxCells,
        maxLineLength,
        maxJsonDepth,
        maxCategories,
        maxWorkbookText.toBytes(),
        maxParquetPage.toBytes(),
        spoolDir);
  }
}
