package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import phasor.client.PhasorClient;
import phasor.client.PhasorException;
import picocli.CommandLine.Option;

/** The profile: a stored one by name, or one that these flags describe. */
final class PrivacyFlags {
  private final Map<String, Object> fields = new TreeMap<>();

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      order = 40,
      description = "A stored privacy profile, in place of the next five options.")
  private @Nullable String profile;

  @Option(
      names = "--colluders",
      paramLabel = "T",
      order = 41,
      description = "How many parties may pool what they see. Default: 1.")
  void colluders(int count) {
    fields.put("colluders", count);
  }

  @Option(
      names = "--leakage",
      paramLabel = "X",
      order = 42,
      description = "The most that they may learn of one value. Default: 1e-15.")
  void leakage(double advantage) {
    fields.put("leakage", advantage);
  }

  @Option(
      names = "--noise-ratio",
      paramLabel = "X",
      order = 43,
      description = "σ/r, in place of --leakage.")
  void noiseRatio(double ratio) {
    fields.put("noiseRatio", ratio);
  }

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      order = 44,
      description = "The most relative error in one operation. Default: 1e-12.")
  void tolerance(double error) {
    fields.put("tolerance", error);
  }

  @Option(
      names = "--arithmetic",
      paramLabel = "KIND",
      order = 45,
      description = "auto (default), float64 or wide.")
  void arithmetic(String kind) {
    fields.put("arithmetic", kind);
  }

  boolean isEmpty() {
    return profile == null && fields.isEmpty();
  }

  void check() {
    if (profile != null && !fields.isEmpty()) {
      throw CommandException.usage(
          "A profile never changes. Give --profile or the values, not both.");
    }
  }

  /** The profile's name. The same values always lead to the same profile. */
  String resolve(PhasorClient client) {
    if (fields.isEmpty()) {
      return profile == null ? "default" : profile;
    }
    String name = "cli-" + UUID.nameUUIDFromBytes(fields.toString().getBytes(UTF_8));
    try {
      client.createProfile(name, fields);
    } catch (PhasorException e) {
      if (e.status().orElse(0) != 409) {
        throw e;
      }
    }
    return name;
  }
}
