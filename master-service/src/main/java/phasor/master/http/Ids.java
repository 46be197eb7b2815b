package phasor.master.http;

import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** Ids are opaque to clients, so text that is not a UUID is merely an id that names nothing. */
public final class Ids {
  private static final Pattern FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private Ids() {}

  /**
   * The UUID in {@code id}, or else a 404.
   *
   * @param kind "dataset", "job" or "model"
   */
  public static UUID parse(String kind, String id) {
    return tryParse(id).orElseThrow(() -> unknown(kind, id));
  }

  public static Optional<UUID> tryParse(String id) {
    return FORM.matcher(id).matches() ? Optional.of(UUID.fromString(id)) : Optional.empty();
  }

  /** The 404 for an id or name that nothing of this kind has. */
  public static ApiException unknown(String kind, Object id) {
    return ApiException.notFound(
        "There is no %s %s. GET /api/v1/%ss lists them."
            .formatted(kind, ApiException.quote(id.toString()), kind));
  }
}
