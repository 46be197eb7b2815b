package phasor.master.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Connections for the migrations, which are a master's first use of Postgres. It waits for a server
 * that is not up yet, since Kubernetes starts both at once and restarts a crashed pod ever later.
 */
final class MigrationDataSource extends DelegatingDataSource {
  private static final Logger LOG = LoggerFactory.getLogger(MigrationDataSource.class);
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(15);

  /**
   * SQL states: no connection, a broken one, too many, and a server that is starting. Waiting would
   * only hide any other fault, such as a wrong password.
   */
  private static final Set<String> NOT_UP_YET = Set.of("08001", "08006", "53300", "57P03");

  private final Duration patience;

  MigrationDataSource(DataSource pool, Duration patience) {
    super(pool);
    this.patience = patience;
  }

  @Override
  public Connection getConnection() throws SQLException {
    Connection connection = awaitConnection();
    // A migration may rightly take long. The pool puts the timeout back afterwards.
    connection.setNetworkTimeout(Runnable::run, 0);
    return connection;
  }

  private Connection awaitConnection() throws SQLException {
    long began = System.nanoTime();
    long nextLog = began;
    while (true) {
      try {
        return super.getConnection();
      } catch (SQLException e) {
        long now = System.nanoTime();
        if (!NOT_UP_YET.contains(String.valueOf(e.getSQLState()))
            || now - began >= patience.toNanos()
            || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        if (now - nextLog >= 0) {
          LOG.warn("Waiting up to {} s for Postgres: {}", patience.toSeconds(), e.getMessage());
          nextLog = now + LOG_INTERVAL.toNanos();
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }
}
