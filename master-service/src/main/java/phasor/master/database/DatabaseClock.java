package phasor.master.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * The time by Postgres's clock, which is the one clock that all masters share. Between readings it
 * runs on this JVM's monotonic clock, so it never blocks and ignores this machine's time of day.
 */
@Component
public final class DatabaseClock implements InstantSource {
  /** A reading is off by up to half the time that it took. */
  private static final Duration SLOWEST_READING = Duration.ofMillis(500);

  private record Reading(Instant time, long nanoTime, Duration took) {}

  private final JdbcTemplate database;
  private volatile Reading last;

  DatabaseClock(JdbcTemplate database) {
    this.database = database;
    last = read(database);
  }

  @Override
  public Instant instant() {
    Reading reading = last;
    return reading.time().plusNanos(System.nanoTime() - reading.nanoTime());
  }

  /** Asks Postgres again, to follow drift or a failover to another server. */
  public void synchronize() {
    Reading reading = read(database);
    if (reading.took().compareTo(SLOWEST_READING) < 0
        || reading.took().compareTo(last.took()) < 0) {
      last = reading;
    }
  }

  private static Reading read(JdbcTemplate database) {
    ConnectionCallback<Reading> timed = DatabaseClock::readOn;
    return database.execute(timed);
  }

  private static Reading readOn(Connection connection) throws SQLException {
    long asked = System.nanoTime();
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("select clock_timestamp()")) {
      long took = System.nanoTime() - asked;
      row.next();
      Instant time = row.getObject(1, OffsetDateTime.class).toInstant();
      return new Reading(time, asked + took / 2, Duration.ofNanos(took));
    }
  }
}
