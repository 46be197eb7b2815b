package phasor.owner;

import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import phasor.study.key.Sha256;

/**
 * Where an owner's routes are, which study they belong to, and the token that opens them.
 *
 * @param routes without the token
 */
public record Invitation(URI routes, Sha256 study, String token) {
  private static final Pattern FORM =
      Pattern.compile("(https?://[^\\s?#@]+/studies/([0-9a-f]{64})/owner)#([\\w-]{16,128})");

  /**
   * @param allowHttp whether plain HTTP may leave this machine
   */
  public static Invitation parse(String text, boolean allowHttp) {
    Matcher parts = FORM.matcher(text.strip());
    URI routes;
    try {
      routes = parts.matches() ? URI.create(parts.group(1)) : null;
    } catch (IllegalArgumentException e) {
      routes = null;
    }
    if (routes == null || routes.getHost() == null || routes.getPort() > 65_535) {
      throw new OwnerException(
          OwnerException.Kind.USAGE,
          "That is no invitation. One looks like https://HOST/api/v1/studies/ID/owner#TOKEN. Put it"
              + " in quotes, or in a file and give that file's name.");
    }
    boolean local = routes.getHost().matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    if (routes.getScheme().equals("http") && !local && !allowHttp) {
      throw new OwnerException(
          OwnerException.Kind.USAGE,
          "The invitation uses plain HTTP, so the network could read the plan and the totals. Ask"
              + " for one with HTTPS, or pass --allow-http.");
    }
    return new Invitation(routes, new Sha256(parts.group(2)), parts.group(3));
  }

  @Override
  public String toString() {
    return "Invitation to " + study;
  }
}
