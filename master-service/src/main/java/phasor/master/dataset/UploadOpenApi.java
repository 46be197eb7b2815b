package phasor.master.dataset;

import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BinarySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.List;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;

/** Describes an upload's body and options in the OpenAPI document. Its routes read them raw. */
@Component
class UploadOpenApi implements OperationCustomizer {
  private static final String EXAMPLE =
      """
      age,dose,outcome
      34,1.5,1
      51,-2.25,2
      47,0.75,2
      29,3.5,1
      62,-1,2
      53,2,1
      """;

  @Override
  public Operation customize(Operation operation, HandlerMethod route) {
    if (route.getBeanType() == UploadController.class) {
      operation.parameters(options()).requestBody(body());
      // A generated client then takes these many options by name, and not by position.
      operation.addExtension("x-group-parameters", true);
    }
    return operation;
  }

  private static List<Parameter> options() {
    return List.of(
        option("name", "For people."),
        option("label", "The target column, by name or by number from 1.").example("outcome"),
        option("classes", "Keep only rows with these labels, in this order, such as `3,7`."),
        option("ignore", "Columns to leave out, comma-separated."),
        option("categorical", "Columns to turn into one-hot columns, comma-separated."),
        option("missing", "What to do about a missing value.", "refuse", "drop", "mean"),
        option("na", "The texts that stand for a missing value, comma-separated."),
        option("auto", "Decide what the other options leave open, and say so.", "true", "false"),
        option("like", "A dataset's or model's id: use its columns, levels and fill values."),
        option("weights", "The column of each row's weight."),
        option("offset", "A column that is added to each row's score."),
        option("exposure", "A column whose logarithm is added to each row's score."),
        option("event", "The column that is 1 for an event and 0 for a censored time."),
        option("storage", "Who keeps the features.", "master", "shares-only"),
        option("profile", "The profile under which a shares-only dataset is shared."),
        option("format", "By default told from the content, as are the options below."),
        option("encoding", "Of a text file, such as `windows-1252`."),
        option("delimiter", "Between cells.", "comma", "semicolon", "tab", "bar", "space"),
        option("decimal", "The decimal mark.", "point", "comma"),
        option("header", "Whether the first row names the columns.", "true", "false"),
        option("skip", "The number of rows above the table."),
        option("sheet", "Of a workbook, by name or by number from 1."));
  }

  private static Parameter option(String name, String description, String... choices) {
    StringSchema schema = new StringSchema();
    List.of(choices).forEach(schema::addEnumItem);
    return new QueryParameter().name(name).description(description).schema(schema);
  }

  private static RequestBody body() {
    ObjectSchema parts = new ObjectSchema();
    parts.addProperty("file", new BinarySchema());
    // As a list, since a generated Java client can leave out no other kind of file part.
    parts.addProperty(
        "labels",
        new ArraySchema()
            .items(new BinarySchema())
            .maxItems(1)
            .description("None, or an IDX or NPY file with a label for each row."));
    parts.addRequiredItem("file");
    return new RequestBody()
        .required(true)
        .description(
            "CSV, TSV, xlsx, Parquet, ARFF, LIBSVM, NPY, IDX, JSON or JSON Lines, gzipped or not.")
        .content(
            // Generators take the first, and Java's sends a binary file whole only as a part.
            new Content()
                .addMediaType("multipart/form-data", new MediaType().schema(parts))
                .addMediaType(
                    "text/csv", new MediaType().schema(new StringSchema()).example(EXAMPLE))
                .addMediaType(
                    "application/octet-stream", new MediaType().schema(new BinarySchema())));
  }
}
