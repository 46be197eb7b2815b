spring:
  application.name: phasor-master
  main.banner-mode: "off"
  # ProblemValve answers for errors that no controller sees.
  autoconfigure.exclude: org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
  datasource.hikari:
    maximum-pool-size: 20
    minimum-idle: 2
    connection-timeout: 5000
    validation-timeout: 2000
    # A master that freezes or drops off the network inside a transaction must give up its locks.
    connection-init-sql: set idle_in_transaction_session_timeout = '${phasor.idle-transaction-timeout:30s}'
    data-source-properties:
      # The server's detail lines quote the values of a row.
      logServerErrorDetail: false
      tcpKeepAlive: true
      # In seconds. A server that vanishes in mid-statement would otherwise hold its caller for hours.
      socketTimeout: 120
  flyway.locations: classpath:db
  jpa:
    open-in-view: false
    properties.jakarta.persistence.validation.mode: none
  # An upload's body must reach its controller unread, whatever its content type.
  servlet.multipart.enabled: false
  mvc:
    formcontent.filter.enabled: false
    servlet.load-on-startup: 1

# A client that is still sending a refused upload gets to read why.
server.tomcat.max-swallow-size: 64MB

logging:
  level:
    com.github.kagkarlsson: warn
    org.hibernate: warn
  pattern.correlation: "%replace([job %X{job}] ){'\\[job \\] ', ''}"

management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,db

springdoc:
  default-produces-media-type: application/json
  api-docs.enabled: true
  swagger-ui:
    enabled: true
    disable-swagger-default-url: true
    try-it-out-enabled: true

---
# See MasterApiOnlyProfile.
spring:
  config.activate.on-profile: api-only
  boot.enableautoconfiguration: false
springdoc.api-docs.enabled: false
