package phasor.master.http;

import io.swagger.v3.oas.annotations.Parameter;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.data.domain.Limit;

/**
 * The {@code limit} and {@code cursor} of a list, as a controller's parameter. Lists run from the
 * newest row to the oldest by an identity column, so inserts and deletes never shift a page:
 *
 * <pre>{@code
 * var rows = repository.findByPositionLessThanOrderByPositionDesc(paging.before(), paging.fetch());
 * return paging.page(rows, Row::position, Row::view);
 * }</pre>
 */
@ParameterObject
public record Paging(
    @Parameter(description = "The most items on a page, from 1 to 1000. By default 100.")
        @Nullable Integer limit,
    @Parameter(description = "The `next` of the page before.") @Nullable String cursor) {
  private static final int DEFAULT_SIZE = 100;
  private static final int MAX_SIZE = 1000;

  /** The page holds rows whose position is below this one. */
  public long before() {
    if (cursor == null || cursor.isEmpty()) {
      return Long.MAX_VALUE;
    }
    if (!cursor.matches("[0-9]{1,18}")) {
      throw ApiException.malformed(
          "That cursor is not from this list. Pass the \"next\" of the page before, or none.");
    }
    return Long.parseLong(cursor);
  }

  /** The most items on the page. */
  public int size() {
    int size = limit == null ? DEFAULT_SIZE : limit;
    if (size < 1 || size > MAX_SIZE) {
      throw ApiException.malformed("limit must be from 1 to " + MAX_SIZE + ".");
    }
    return size;
  }

  /** How many rows to fetch: one more than the page holds, to tell whether another follows. */
  public Limit fetch() {
    return Limit.of(size() + 1);
  }

  /** The page for the rows that were fetched. */
  public <R, T> Page<T> page(List<R> rows, ToLongFunction<R> position, Function<R, T> view) {
    int size = size();
    String next = rows.size() > size ? "" + position.applyAsLong(rows.get(size - 1)) : null;
    return new Page<>(rows.stream().limit(size).map(view).toList(), next);
  }
}
