package phasor.master.http;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.coyote.BadRequestException;
import org.postgresql.util.PSQLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.transaction.CannotCreateTransactionException;
import phasor.plan.Refusal;
import phasor.table.source.TableException;
import phasor.table.spool.SpoolException;

/** Tells what an exception means, however deeply a library has wrapped its cause. */
public final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);
  private static final int MAX_CAUSES = 32;
  private static final String FOREIGN_KEY_VIOLATION = "23503";

  /** SQL states: a lost connection, a deadlock, a lack of resources, a shutdown, a failover. */
  private static final String TRANSIENT_STATES = "08...|25P03|40001|40P01|53...|57P0.|25006";

  private Failures() {}

  /** The problem or refusal that our own code threw. */
  public static Optional<ApiException> stated(Throwable failure) {
    return cause(failure, ApiException.class)
        .or(() -> cause(failure, Refusal.class).map(Failures::refused))
        .or(() -> cause(failure, TableException.class).map(Failures::unreadable))
        .or(() -> cause(failure, SpoolException.class).map(Failures::noScratchSpace));
  }

  private static ApiException refused(Refusal refusal) {
    return ApiException.unprocessable(String.valueOf(refusal.getMessage())).code(refusal.code());
  }

  private static ApiException unreadable(TableException failure) {
    HttpStatus status =
        switch (failure.kind()) {
          case MALFORMED -> HttpStatus.BAD_REQUEST;
          case UNPROCESSABLE -> HttpStatus.UNPROCESSABLE_CONTENT;
          case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
        };
    return new ApiException(status, String.valueOf(failure.getMessage()), failure.fields());
  }

  private static ApiException noScratchSpace(SpoolException failure) {
    LOG.error("An upload's spool failed", failure);
    return ApiException.unavailable(
        "The master cannot use its scratch space. Its operator should check that the directory"
            + " phasor.upload.spool-dir is writable and has room.");
  }

  /** Whether the database could not serve, so that the same work may succeed later. */
  public static boolean isOutage(Throwable failure) {
    return causes(failure)
        .anyMatch(
            cause ->
                cause instanceof CannotCreateTransactionException
                    || cause instanceof DataAccessResourceFailureException
                    || cause instanceof SQLTransientConnectionException
                    || (cause instanceof SQLException sql && isTransient(sql)));
  }

  /** The pool gives no state when it is asked to roll back on a connection that it has dropped. */
  private static boolean isTransient(SQLException failure) {
    return failure.getSQLState() == null
        ? "Connection is closed".equals(failure.getMessage())
        : failure.getSQLState().matches(TRANSIENT_STATES);
  }

  /** The name of the foreign key that a statement violated. */
  public static Optional<String> foreignKey(Throwable failure) {
    return cause(failure, PSQLException.class)
        .filter(sql -> FOREIGN_KEY_VIOLATION.equals(sql.getSQLState()))
        .map(PSQLException::getServerErrorMessage)
        .map(message -> message.getConstraint());
  }

  public static <T extends Throwable> Optional<T> cause(Throwable failure, Class<T> type) {
    return causes(failure).filter(type::isInstance).map(type::cast).findFirst();
  }

  static boolean isBrokenTransfer(Throwable failure) {
    return cause(failure, ClientAbortException.class).isPresent()
        || cause(failure, BadRequestException.class).isPresent()
        || (failure instanceof HttpMessageNotReadableException
            && failure.getCause() instanceof IOException);
  }

  static ApiException brokenTransfer() {
    return ApiException.malformed("The body broke off or stalled. Send it again, whole.");
  }

  static ApiException notJson() {
    return new ApiException(
        HttpStatus.UNSUPPORTED_MEDIA_TYPE,
        "This route takes JSON. Send it with \"Content-Type: application/json\".");
  }

  static ApiException internal() {
    return new ApiException(
        HttpStatus.INTERNAL_SERVER_ERROR, "The master failed unexpectedly. Its log has the cause.");
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, cause -> cause != null, Throwable::getCause).limit(MAX_CAUSES);
  }
}
