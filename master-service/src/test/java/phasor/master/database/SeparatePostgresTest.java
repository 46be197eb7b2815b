package phasor.master.database;

import static java.time.temporal.ChronoUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import javax.sql.DataSource;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import phasor.master.TestMaster;
import phasor.master.TestPostgres;
import phasor.master.http.Failures;

class SeparatePostgresTest {
  private static final String URL = "spring.datasource.url";

  private final Map<String, String> settings = new HashMap<>(TestPostgres.newDatabase());

  private DataSource direct(String url) {
    return new DriverManagerDataSource(
        url,
        settings.get("spring.datasource.username"),
        settings.get("spring.datasource.password"));
  }

  @Test
  void statementsHaveATimeoutAndMigrationsNone() throws SQLException {
    DataSource pool = TestMaster.shared().bean(DataSource.class);
    try (Connection migrating = new MigrationDataSource(pool, Duration.ZERO).getConnection()) {
      assertThat(migrating.getNetworkTimeout()).isZero();
    }
    try (Connection usual = pool.getConnection()) {
      assertThat(usual.getNetworkTimeout()).isEqualTo(120_000);
    }
  }

  @Test
  void waitingEndsAtItsLimitAndAtAFaultThatItCannotCure() throws Exception {
    try (LateRelay never = new LateRelay(settings.get(URL), Integer.MAX_VALUE)) {
      var brief = new MigrationDataSource(direct(never.jdbcUrl()), Duration.ofMillis(100));
      assertThatThrownBy(brief::getConnection).matches(Failures::isOutage);
    }
    var patient = new MigrationDataSource(direct(settings.get(URL) + "_x"), Duration.ofDays(1));
    assertThatThrownBy(patient::getConnection).hasMessageContaining("does not exist");
  }

  @Test
  @Tag("slow")
  void aMasterWaitsForALatePostgresAndGivesUpOnASilentOne() throws Exception {
    try (LateRelay relay = new LateRelay(settings.get(URL), 3)) {
      settings.put(URL, relay.jdbcUrl() + "?socketTimeout=3");
      try (TestMaster master = TestMaster.start(settings)) {
        master.get("/datasets").expect(200);

        JdbcClient database = master.bean(JdbcClient.class);
        assertThatThrownBy(() -> database.sql("select pg_sleep(60)").query().singleValue())
            .matches(Failures::isOutage);
      }
    }
  }

  @Test
  @Tag("slow")
  void aMasterWhoseClockIsAnHourAheadTakesOnlyTheLeaseThatHasRunOut() {
    // For the master it is the same as a Postgres that is an hour behind.
    JdbcClient.create(direct(settings.get(URL)))
        .sql(
            """
            create schema skew;
            create function skew.clock_timestamp() returns timestamptz language sql
              as $$ select pg_catalog.clock_timestamp() - interval '1 hour' $$\
            """)
        .update();
    settings.put(URL, settings.get(URL) + "?currentSchema=public,skew,pg_catalog");
    settings.put("phasor.jobs.heartbeat", "200ms");
    try (TestMaster master = TestMaster.start(settings)) {
      assertThat(master.bean(DatabaseClock.class).instant())
          .isCloseTo(Instant.now().minus(60, MINUTES), within(5, MINUTES));
      JdbcClient database = master.bean(JdbcClient.class);
      // The first stands for a master that goes on beating throughout the test.
      database
          .sql(
              """
              insert into job_lease
                (task_name, task_instance, execution_time, picked, picked_by, last_heartbeat, version)
              values
                ('job', ?, clock_timestamp(), true, 'alive', clock_timestamp() + '10 min', 1),
                ('job', ?, clock_timestamp(), true, 'dead', clock_timestamp() - interval '1 min', 1)\
              """)
          .params(UUID.randomUUID().toString(), UUID.randomUUID().toString())
          .update();

      // A lease with no job behind it is removed once it has been taken.
      var holders = database.sql("select picked_by from job_lease").query(String.class);
      Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> holders.list().size() < 2);
      assertThat(holders.list()).containsExactly("alive");
    }
  }
}
