package phasor.master.http;

import org.springframework.boot.jackson.autoconfigure.JsonFactoryBuilderCustomizer;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.core.StreamWriteFeature;

/** Fits Spring MVC, Jackson and Tomcat to the API's conventions. */
@Configuration(proxyBeanMethods = false)
class HttpConfiguration implements WebMvcConfigurer {
  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new UnknownParameterInterceptor()).addPathPatterns("/api/**");
  }

  /** Swagger's YAML library would otherwise answer too, past every rule for JSON. */
  @Override
  public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
    builder.configureMessageConvertersList(
        converters ->
            converters.removeIf(
                converter ->
                    converter.getSupportedMediaTypes().contains(MediaType.APPLICATION_YAML)));
  }

  @Bean
  JsonFactoryBuilderCustomizer finiteNumbers() {
    return builder ->
        builder
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .addDecorator((factory, generator) -> new FiniteNumbers(generator, () -> {}));
  }

  @Bean
  WebServerFactoryCustomizer<TomcatServletWebServerFactory> tomcatConventions() {
    return tomcat -> {
      // Asking for a query parameter must never consume a body.
      tomcat.addConnectorCustomizers(connector -> connector.setParseBodyMethods(""));
      tomcat.addContextCustomizers(
          context -> context.getParent().getPipeline().addValve(new ProblemValve()));
    };
  }
}
