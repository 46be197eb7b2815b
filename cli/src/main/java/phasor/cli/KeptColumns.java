package phasor.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import phasor.client.Model;
import phasor.table.Upload;
import phasor.table.source.ReadOptions;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadQuery;
import phasor.table.spool.SpoolException;

/**
 * Reads the columns that {@code predict --keep} copies to its output. It uses the master's own
 * readers, so its rows are the ones that get scored, and the master need not store them.
 */
final class KeptColumns {
  private KeptColumns() {}

  /** The columns' names, and then their texts row by row. */
  static List<List<String>> read(
      Path file, Map<String, String[]> query, List<String> columns, Model model) {
    List<String> inputs = model.inputs().stream().map(Model.Input::name).toList();
    try (Upload upload = new Upload(ReadOptions.of(new UploadQuery(query)), UploadLimits.DEFAULT);
        InputStream in = Files.newInputStream(file)) {
      upload.receiveFile(in);
      return upload.cells(columns, inputs);
    } catch (TableException | SpoolException e) {
      throw new CommandException(ExitCode.FAILED, file.getFileName() + ": " + e.getMessage());
    } catch (IOException e) {
      throw CommandException.cannot("read " + file, e);
    }
  }
}
