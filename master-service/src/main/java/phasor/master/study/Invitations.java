package phasor.master.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.media.Schema;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import phasor.master.http.ApiException;
import phasor.master.http.BadSetting;
import phasor.study.key.Sha256;
import phasor.study.plan.StudyPlan;

/** An invitation is an address with a token, which opens one owner's routes in one study. */
@Component
class Invitations {
  private static final String SCHEME = "Bearer ";
  private static final SecureRandom RANDOM = new SecureRandom();

  @Schema(name = "StudyInvitation")
  record StudyInvitation(
      String owner,
      @Schema(description = "For `phasor study join`. Send it to this owner alone.") String url) {
    @Override
    public String toString() {
      return "StudyInvitation";
    }
  }

  private final StudyStore studies;
  private final String publicUrl;

  Invitations(StudyStore studies, @Value("${phasor.public-url:}") String publicUrl) {
    this.studies = studies;
    this.publicUrl = publicUrl.strip().replaceFirst("/+$", "");
    if (!this.publicUrl.matches("|https?://[^\\s?#@/]+(/[^\\s?#]*)?")) {
      throw new BadSetting(
          "phasor.public-url is no address.",
          "Set it to where owners reach this master, such as https://phasor.example.org.");
    }
  }

  static String newToken() {
    byte[] token = new byte[32];
    RANDOM.nextBytes(token);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(token);
  }

  static String hash(String token) {
    return Sha256.of(token.getBytes(UTF_8)).hex();
  }

  /** The token is the address's fragment, which no server or proxy is sent, and so none logs. */
  List<StudyInvitation> of(StudyPlan plan) {
    String base =
        publicUrl.isEmpty()
            ? ServletUriComponentsBuilder.fromCurrentContextPath().toUriString()
            : publicUrl;
    String address = base + StudyController.PATH + "/" + plan.id() + "/owner#";
    List<String> tokens = studies.tokens(plan.id().hex());
    return IntStream.range(0, tokens.size())
        .mapToObj(i -> new StudyInvitation(plan.owners().get(i).name(), address + tokens.get(i)))
        .toList();
  }

  /** The place in the plan of the owner whose token is in this header, or a 401. */
  int requireOwner(String id, @Nullable String authorization) {
    String token =
        authorization != null && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
            ? authorization.substring(SCHEME.length()).strip()
            : "";
    return studies
        .ownerWith(Sha256.isDigest(id) ? id : "", token)
        .orElseThrow(
            () ->
                new ApiException(
                    HttpStatus.UNAUTHORIZED,
                    "This invitation is not accepted. Its study may have been deleted. Ask the"
                        + " master's operator for the invitation again."));
  }
}
