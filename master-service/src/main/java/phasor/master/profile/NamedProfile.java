package phasor.master.profile;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import phasor.master.http.ApiException;
import phasor.plan.Profile;

/** A profile as clients write and read it. */
@Schema(name = "Profile", description = "Secret-sharing parameters. A profile never changes.")
record NamedProfile(
    @Schema(pattern = NAME, requiredMode = Schema.RequiredMode.REQUIRED) @Nullable String name,
    @Schema(description = "t, the most parties that may pool what they see.", defaultValue = "1")
        @Nullable Integer colluders,
    @Schema(
            description = "The most distinguishing advantage allowed for one entry.",
            defaultValue = "1e-15")
        @Nullable Double leakage,
    @Schema(description = "σ/r, in place of `leakage`.") @Nullable Double noiseRatio,
    @Schema(description = "α, the most deviations that noise may reach.", defaultValue = "10")
        @Nullable Double truncation,
    @Schema(
            description =
                "The most error in one operation, relative to its largest possible result.",
            defaultValue = "1e-12")
        @Nullable Double tolerance,
    @Schema(
            allowableValues = {"auto", "float64", "wide"},
            defaultValue = "auto")
        @Nullable String arithmetic) {
  /** A name is a path segment, so it holds nothing that a URL would have to escape. */
  static final String NAME = "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$";

  static NamedProfile of(String name, Profile profile) {
    return new NamedProfile(
        name,
        profile.colluders(),
        profile.leakage(),
        profile.noiseRatio(),
        profile.truncation(),
        profile.tolerance(),
        profile.arithmetic().name().toLowerCase(Locale.ROOT));
  }

  String checkedName() {
    if (name == null || !name.matches(NAME)) {
      throw ApiException.malformed(
          "A profile needs a \"name\" of 1 to 64 letters, digits, dots, hyphens and underscores"
              + " that starts with a letter or digit.");
    }
    return name;
  }

  /** The parameters, with defaults for those left out. */
  Profile profile() {
    Profile defaults = Profile.DEFAULT;
    return new Profile(
        requireNonNullElse(colluders, defaults.colluders()),
        leakage == null && noiseRatio == null ? defaults.leakage() : leakage,
        noiseRatio,
        requireNonNullElse(truncation, defaults.truncation()),
        requireNonNullElse(tolerance, defaults.tolerance()),
        switch (requireNonNullElse(arithmetic, "auto")) {
          case "auto" -> Profile.Arithmetic.AUTO;
          case "float64" -> Profile.Arithmetic.FLOAT64;
          case "wide" -> Profile.Arithmetic.WIDE;
          default ->
              throw ApiException.malformed("\"arithmetic\" must be one of auto, float64, wide.");
        });
  }
}
