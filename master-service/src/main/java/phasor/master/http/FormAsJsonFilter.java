package phasor.master.http;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * No route takes a form, but curl calls any body one. Spring would rebuild such a body from the
 * request's parameters, so it is shown as plain bytes of JSON.
 */
@Component
class FormAsJsonFilter extends OncePerRequestFilter {
  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    String type = request.getContentType();
    return type == null
        || !type.toLowerCase(Locale.ROOT).contains(MediaType.APPLICATION_FORM_URLENCODED_VALUE);
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    var relabelled =
        new HttpServletRequestWrapper(request) {
          @Override
          public String getContentType() {
            return MediaType.APPLICATION_JSON_VALUE;
          }
        };
    chain.doFilter(relabelled, response);
  }
}
