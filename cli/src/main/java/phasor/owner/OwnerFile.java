package phasor.owner;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import phasor.study.analysis.Cohort;
import phasor.study.analysis.CohortRules;
import phasor.study.plan.StudyPlan;
import phasor.table.ColumnSurvey;
import phasor.table.CompleteRows;
import phasor.table.DeclaredColumn;
import phasor.table.Upload;
import phasor.table.source.ReadOptions;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadQuery;
import phasor.table.spool.SpoolException;

/**
 * An owner's file, which is read on its own machine.
 *
 * @param options such as {@code delimiter} and {@code sheet}, where the content does not tell
 */
public record OwnerFile(Path path, Map<String, String> options) {
  /**
   * The rows that would take part.
   *
   * @param incomplete how many others lack a value
   */
  public record CheckedRows(Cohort cohort, long incomplete, List<String> warnings) {}

  /** Reads the plan's columns, and refuses the file with every mismatch at once. */
  public CheckedRows read(StudyPlan plan) throws IOException {
    List<DeclaredColumn> declared =
        plan.columns().stream().map(c -> new DeclaredColumn(c.name(), c.levels())).toList();
    String[] names = declared.stream().map(DeclaredColumn::name).toArray(String[]::new);
    CompleteRows rows = with(names, upload -> upload.readComplete(declared));
    List<String> mismatches = new ArrayList<>(rows.mismatches());
    Cohort cohort = new Cohort(rows.columns());
    mismatches.addAll(CohortRules.breaches(plan, cohort, mismatches.isEmpty()));
    if (!mismatches.isEmpty()) {
      throw OwnerException.refused(
          path + " does not fit the plan. Nothing has been sent.", mismatches);
    }
    List<String> warnings = new ArrayList<>(rows.warnings());
    warnings.addAll(CohortRules.cautions(plan, cohort));
    return new CheckedRows(cohort, rows.incomplete(), warnings);
  }

  /** What each column holds, for drafting a plan. */
  public List<ColumnSurvey> survey() throws IOException {
    return with(new String[0], Upload::survey);
  }

  private <T> T with(String[] knownNames, Function<Upload, T> use) throws IOException {
    Map<String, String[]> query = new HashMap<>();
    options.forEach((name, value) -> query.put(name, new String[] {value}));
    // Columns that an option names help the readers to find the header row.
    query.put("categorical", knownNames);
    try (Upload upload = new Upload(ReadOptions.of(new UploadQuery(query)), UploadLimits.DEFAULT);
        InputStream in = Files.newInputStream(path)) {
      upload.receiveFile(in);
      return use.apply(upload);
    } catch (TableException e) {
      throw OwnerException.refused(path + " cannot be read. " + e.getMessage());
    } catch (SpoolException e) {
      throw new OwnerException(
          OwnerException.Kind.UNAVAILABLE,
          "The temporary folder has no room for an encrypted copy of the file, or cannot be"
              + " written. Name another with PHASOR_JAVA_OPTS=-Djava.io.tmpdir=DIR.");
    }
  }
}
