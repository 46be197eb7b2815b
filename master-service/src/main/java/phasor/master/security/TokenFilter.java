package phasor.master.security;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import phasor.master.http.ApiException;
import phasor.master.http.ProblemDocument;

/** Asks every request for a token, but for reading the few pages that are listed here. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class TokenFilter extends OncePerRequestFilter {
  private static final Set<String> READS = Set.of("GET", "HEAD");
  private static final Set<String> OPEN_PAGES =
      Set.of(
          "/",
          "/index.html",
          "/favicon.svg",
          "/swagger-ui.html",
          "/v3/api-docs",
          "/v3/api-docs.yaml",
          "/v3/api-docs/swagger-config",
          "/actuator/health",
          "/actuator/health/liveness",
          "/actuator/health/readiness");

  /** Matched on the path as sent. With no escape or dot segment, it can mean no other path. */
  private static final Pattern OPEN_FOLDERS =
      Pattern.compile("/(?:console|swagger-ui)(?:/[\\w-][\\w.-]*+)*+/?");

  /** These take an invitation's token, which their controller checks, and no caller's. */
  private static final Pattern STUDY_OWNER_ROUTES =
      Pattern.compile("/api/v1/studies/[0-9a-f]{64}/owner(?:/plan|/leave|/rounds/[0-9]{1,2})?");

  private final Callers callers;

  TokenFilter(Callers callers) {
    this.callers = callers;
  }

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    String path = request.getRequestURI().substring(request.getContextPath().length());
    return READS.contains(request.getMethod())
        && (OPEN_PAGES.contains(path) || OPEN_FOLDERS.matcher(path).matches());
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    String path = request.getRequestURI().substring(request.getContextPath().length());
    if (STUDY_OWNER_ROUTES.matcher(path).matches()) {
      chain.doFilter(request, response);
      return;
    }
    String authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
    String caller = callers.identify(authorization);
    if (caller == null) {
      String fault = authorization == null ? "A token is needed." : "That token is not accepted.";
      String cure = " Send \"Authorization: Bearer TOKEN\" with one of the master's tokens.";
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
      ProblemDocument.of(new ApiException(HttpStatus.UNAUTHORIZED, fault + cure)).send(response);
    } else {
      request.setAttribute(Caller.ATTRIBUTE, caller);
      chain.doFilter(request, response);
    }
  }
}
