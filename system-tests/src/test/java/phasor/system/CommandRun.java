package phasor.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import phasor.cluster.MasterProcess;
import tools.jackson.databind.JsonNode;

/** A program started as a user would start it. Closing it ends it if it still runs. */
public final class CommandRun implements AutoCloseable {
  /** The {@code phasor} script. */
  public static final Path PHASOR = Clusters.ROOT.resolve("phasor");

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts a command in a folder, with these variables in place of any of the user's own. */
  public CommandRun(Path folder, Map<String, String> environment, List<?> command) {
    try {
      out = Files.createTempFile("phasor-run", ".out");
      err = Files.createTempFile("phasor-run", ".err");
      Stream.of(out, err).forEach(file -> file.toFile().deleteOnExit());
      ProcessBuilder builder =
          new ProcessBuilder(command.stream().map(Object::toString).toList())
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().keySet().removeIf(name -> name.matches("(?i)PHASOR_.*|.*_proxy"));
      builder.environment().putAll(environment);
      process = builder.start();
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The variables that point a client at this master. */
  public static Map<String, String> at(MasterProcess master) {
    return Map.of("PHASOR_URL", master.url().toString(), "PHASOR_TOKEN", master.token());
  }

  /** Starts {@code phasor} as a shell starts a command: in a process group that hears Ctrl-C. */
  public static CommandRun inForeground(Map<String, String> environment, Object... arguments) {
    assumeInstalled("perl");
    Stream<Object> shell =
        Stream.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; setpgrp; exec @ARGV", PHASOR);
    return new CommandRun(
        Clusters.ROOT, environment, Stream.concat(shell, Stream.of(arguments)).toList());
  }

  /** Starts a training in the foreground that runs until a test interrupts it. */
  public static CommandRun longTraining(Map<String, String> environment, String dataset) {
    return inForeground(
        environment,
        "train",
        "--dataset",
        dataset,
        "--optimizer",
        "gradient-descent",
        "--iterations",
        100_000);
  }

  /** Runs {@code phasor} to its end, from the repository's root. */
  public static CommandRun phasor(Map<String, String> environment, Object... arguments) {
    return new CommandRun(
            Clusters.ROOT,
            environment,
            Stream.concat(Stream.of(PHASOR), Stream.of(arguments)).toList())
        .end();
  }

  /** Skips the test, and says why, if a program is not on the path. */
  public static void assumeInstalled(String program) {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
        program + " is not installed");
  }

  /** Sends a signal to a process, or for a negative id to a process group. */
  public static void signal(String name, long id) {
    new CommandRun(
            Clusters.ROOT, Map.of(), List.of("/bin/sh", "-c", "kill -s " + name + " -- " + id))
        .exits(0);
  }

  public void pressCtrlC() {
    signal("INT", -process.pid());
  }

  public Process process() {
    return process;
  }

  /** Waits for the program's end. */
  public CommandRun end() {
    try {
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError("The program did not end: " + err());
      }
      return this;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Waits for the program's end, which must come with this exit code and no stack trace. */
  public CommandRun exits(int code) {
    assertThat(end().process.exitValue()).as(() -> out() + err()).isEqualTo(code);
    assertThat(err()).doesNotContain("\tat ");
    return this;
  }

  /** Waits until something is so, which must happen while the program runs. */
  public void runsUntil(String what, BooleanSupplier condition) {
    Wait.until(what, () -> !process.isAlive() || condition.getAsBoolean());
    assertThat(process.isAlive()).as(this::err).isTrue();
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  /** The standard output of a run that must succeed, and print nothing there but JSON. */
  public JsonNode json() {
    return Api.JSON.readTree(exits(0).out());
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroy();
    end();
  }
}
