server:
  port: 8081
  tomcat:
    # The master keeps its connections for a whole job, and between jobs.
    max-keep-alive-requests: -1
    keep-alive-timeout: 30m
    connection-timeout: 60s
    max-connections: 512
    threads: {max: 64, min-spare: 2}
    # A refused block is read to its end, so that its sender gets the reason and not a reset.
    max-swallow-size: 64MB

spring:
  application.name: phasor-node
  main.banner-mode: "off"
  # The node times its evaluations itself, at a fraction of this filter's cost.
  autoconfigure.exclude: org.springframework.boot.webmvc.autoconfigure.WebMvcObservationAutoConfiguration
  lifecycle.timeout-per-shutdown-phase: 20s
  # A body must reach its controller unread, whatever its content type.
  servlet:
    multipart.enabled: false
    encoding.enabled: false
  mvc:
    formcontent.filter.enabled: false
    publish-request-handled-events: false
    servlet.load-on-startup: 1

management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health.probes.enabled: true
  # A node with a full disk still serves what it holds.
  health.diskspace.enabled: false

springdoc:
  writer-with-order-by-keys: true
  default-produces-media-type: application/json
  override-with-generic-response: false
  api-docs.enabled: true
  swagger-ui:
    enabled: true
    disable-swagger-default-url: true
    try-it-out-enabled: true

---
# See NodeApiOnlyProfile.
spring:
  config.activate.on-profile: api-only
  boot.enableautoconfiguration: false
springdoc.api-docs.enabled: false
