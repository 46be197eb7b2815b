package phasor.master.http;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Refuses query parameters that a route would ignore in silence. */
final class UnknownParameterInterceptor implements HandlerInterceptor {
  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (request.getQueryString() != null
        && handler instanceof HandlerMethod route
        && Arrays.stream(route.getMethodParameters())
            .noneMatch(UnknownParameterInterceptor::seesWholeQuery)) {
      Set<String> known = parameters(route);
      request.getParameterMap().forEach((name, values) -> check(name, values, known));
    }
    return true;
  }

  private static boolean seesWholeQuery(MethodParameter parameter) {
    return ServletRequest.class.isAssignableFrom(parameter.getParameterType())
        || Map.class.isAssignableFrom(parameter.getParameterType());
  }

  private static Set<String> parameters(HandlerMethod route) {
    Set<String> names = new TreeSet<>();
    for (MethodParameter parameter : route.getMethodParameters()) {
      RequestParam single = parameter.getParameterAnnotation(RequestParam.class);
      Class<?> type = parameter.getParameterType();
      if (single != null) {
        names.add(single.name().isEmpty() ? parameter.getParameter().getName() : single.name());
      } else if (type.isRecord()
          && (type.isAnnotationPresent(ParameterObject.class)
              || parameter.hasParameterAnnotation(ParameterObject.class))) {
        Arrays.stream(type.getRecordComponents()).forEach(field -> names.add(field.getName()));
      }
    }
    return names;
  }

  private static void check(String name, String[] values, Set<String> known) {
    String quoted = ApiException.quote(name);
    if (!known.contains(name)) {
      throw ApiException.malformed(
          "Unknown parameter %s. This route takes %s."
              .formatted(quoted, known.isEmpty() ? "none" : String.join(", ", known)));
    }
    if (values.length > 1) {
      throw ApiException.malformed("The parameter " + quoted + " appears twice. Give it once.");
    }
    if (values[0].indexOf(0) >= 0) {
      throw ApiException.malformed("The parameter " + quoted + " holds a NUL. Remove it.");
    }
  }
}
