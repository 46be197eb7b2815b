package phasor.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** The script hands these commands to the benchmarks' own program. They are here to be listed. */
abstract class BenchmarkCommand implements Runnable {
  @Unmatched List<String> arguments = new ArrayList<>();

  @Override
  public void run() {
    throw CommandException.usage(
        "Run this command through the `phasor` script, as its first argument.");
  }

  @Command(
      name = "bench",
      description = "Measure private training against plaintext. Takes --mnist DIR.")
  static final class Bench extends BenchmarkCommand {}

  @Command(
      name = "reproduce",
      description = "Rerun the paper's tables and figures. Takes --mnist DIR.")
  static final class Reproduce extends BenchmarkCommand {}
}
