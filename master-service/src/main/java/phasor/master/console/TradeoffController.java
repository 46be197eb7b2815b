package phasor.master.console;

import static phasor.share.Operation.GRAM_TIMES;
import static phasor.share.Operation.TIMES;
import static phasor.share.Operation.TRANSPOSE_TIMES;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.http.ApiException;
import phasor.plan.Planner;
import phasor.plan.Workload;

/** Asks the planner about a cluster and a table that need not exist. */
@RestController
@Tag(name = "Profiles")
class TradeoffController {
  private static final int MOST_PARTIES = 64;
  private static final int MOST_COLLUDERS = 8;
  private static final int MOST_ROWS = 1_000_000_000;
  private static final int MOST_COLUMNS = 1_000_000;

  @GetMapping("/api/v1/tradeoff")
  @Operation(
      summary = "See what privacy costs in accuracy and share width",
      description = "Plans one step of training at each level of leakage, in both arithmetics.")
  Tradeoff getTradeoff(
      @RequestParam(defaultValue = "4") int parties,
      @RequestParam(defaultValue = "1") int colluders,
      @Parameter(description = "`two-round` or `one-round`.")
          @RequestParam(defaultValue = "two-round")
          String protocol,
      @RequestParam(defaultValue = "10000") int rows,
      @RequestParam(defaultValue = "100") int columns) {
    requireWithin("parties", parties, MOST_PARTIES);
    requireWithin("colluders", colluders, MOST_COLLUDERS);
    requireWithin("rows", rows, MOST_ROWS);
    requireWithin("columns", columns, MOST_COLUMNS);
    Workload step =
        switch (protocol) {
          case "two-round" -> Workload.of((long) rows + columns, TIMES, TRANSPOSE_TIMES);
          case "one-round" -> Workload.of(columns, GRAM_TIMES);
          default -> throw ApiException.malformed("protocol must be two-round or one-round.");
        };
    return Tradeoff.of(colluders, profile -> Planner.plan(profile, parties, rows, columns, step));
  }

  private static void requireWithin(String name, int value, int most) {
    if (value < 1 || value > most) {
      throw ApiException.malformed(name + " must be from 1 to " + most + ".");
    }
  }
}
