package phasor.node.http;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import phasor.credential.Tokens;
import phasor.node.BadSetting;
import phasor.node.NodeSettings;

/** Lets a request in if it has this party's token and is meant for this party. */
@Component
@Order(0)
class PartyTokenFilter extends HttpFilter {
  private static final long serialVersionUID = 1;

  /** Matched against the raw path, and narrow enough that no escape or dot segment fits. */
  private static final Pattern OPEN =
      Pattern.compile(
          "/swagger-ui\\.html|/swagger-ui/\\w[\\w.-]*|/v3/api-docs(\\.yaml|/swagger-config)?"
              + "|/actuator/health(/liveness|/readiness)?");

  private final transient Tokens tokens;
  private final String party;

  PartyTokenFilter(NodeSettings settings) {
    party = settings.party();
    Map<String, String> named = new HashMap<>();
    for (String token : settings.tokens()) {
      named.put("phasor.node.tokens[" + named.size() + "]", token);
    }
    try {
      tokens = new Tokens(named, settings.tokenFile());
    } catch (IllegalArgumentException e) {
      throw new BadSetting(
          String.valueOf(e.getMessage()),
          "Put this party's token in phasor.node.tokens, or in phasor.node.token-file.");
    }
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String addressee = request.getHeader("Phasor-Party");
    if (tokens.caller(request.getHeader(HttpHeaders.AUTHORIZATION)) == null) {
      if (OPEN.matcher(request.getRequestURI()).matches()) {
        chain.doFilter(request, response);
        return;
      }
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
      String detail = "Send this party's token in the header \"Authorization: Bearer TOKEN\".";
      NodeProblemAdvice.send(new NodeApiException(HttpStatus.UNAUTHORIZED, detail), response);
    } else if (addressee != null && !addressee.equals(party)) {
      String detail =
          "This node belongs to %s, and the request is for another party. Check the master's list of parties."
              .formatted(party);
      NodeProblemAdvice.send(
          new NodeApiException(HttpStatus.CONFLICT, detail).code("wrong-party"), response);
    } else {
      chain.doFilter(request, response);
    }
  }
}
