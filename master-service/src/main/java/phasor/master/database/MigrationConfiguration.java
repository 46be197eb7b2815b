package phasor.master.database;

import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Gives Flyway a {@link MigrationDataSource}. */
@Configuration(proxyBeanMethods = false)
class MigrationConfiguration {
  @Bean
  FlywayConfigurationCustomizer waitForPostgres(
      @Value("${phasor.database-wait:10m}") Duration patience) {
    return flyway -> flyway.dataSource(new MigrationDataSource(flyway.getDataSource(), patience));
  }
}
