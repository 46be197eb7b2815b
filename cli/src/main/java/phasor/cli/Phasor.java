package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import phasor.cli.credentials.CredentialsCommand;
import phasor.client.PhasorException;
import phasor.cluster.ClusterException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code phasor} command. */
@Command(
    name = "phasor",
    description = "Train models on machines that must not see the data.",
    mixinStandardHelpOptions = true,
    versionProvider = Phasor.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%n",
    subcommands = {
      DemoCommand.class,
      UpCommand.class,
      TrainCommand.class,
      PcaCommand.class,
      KMeansCommand.class,
      PredictCommand.class,
      PlanCommand.class,
      StudyCommand.class,
      JobsCommand.class,
      DatasetsCommand.class,
      ModelsCommand.class,
      NodesCommand.class,
      CredentialsCommand.class,
      BenchmarkCommand.Bench.class,
      BenchmarkCommand.Reproduce.class,
      CompletionCommand.class,
      HelpCommand.class
    })
public final class Phasor implements Runnable {
  private static final String FOOTER =
      """
      Start with:  phasor demo
                   phasor train FILE --label COLUMN

      Commands talk to PHASOR_URL with PHASOR_TOKEN, else to a running `phasor up`, else start a
      cluster for the run. Exit codes: 0 done, 1 refused or failed, 2 wrong command line,
      3 master, cluster or file not reachable, 130 Ctrl-C.\
      """;

  @Spec private CommandSpec spec;

  private Phasor() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    int code = commandLine().execute(arguments);
    if (System.out.checkError() && code == 0) {
      // A pipe's reader, such as `head`, may leave early on purpose.
      if (Files.isRegularFile(Path.of("/dev/stdout"))) {
        Terminal.system().error("The output is cut short. Is the disk full?");
      }
      code = ExitCode.UNAVAILABLE;
    }
    if (!isExiting()) {
      System.exit(code);
    }
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new BufferedOutputStream(new FileOutputStream(stream)), true, UTF_8);
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Phasor());
    line.getCommandSpec().usageMessage().footer(FOOTER);
    return line.setExpandAtFiles(false) // A column's name may begin with @.
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(System.out, true, UTF_8))
        .setParameterExceptionHandler((mistake, arguments) -> explain(mistake))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
  }

  @Override
  public void run() {
    spec.commandLine().usage(spec.commandLine().getOut());
  }

  private static int explain(ParameterException mistake) {
    Terminal terminal = Terminal.system();
    terminal.error(String.valueOf(mistake.getMessage()));
    if (mistake instanceof UnmatchedArgumentException unknown
        && !unknown.getSuggestions().isEmpty()) {
      terminal.note("Did you mean " + String.join(" or ", unknown.getSuggestions()) + "?");
    }
    terminal.note(
        "See `" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return ExitCode.USAGE;
  }

  private static int report(Exception failure) throws Exception {
    if (isExiting()) {
      return ExitCode.FAILED; // Whatever failed, it is because Ctrl-C is taking things down.
    }
    int code;
    if (failure instanceof CommandException own) {
      code = own.exitCode();
    } else if (failure instanceof PhasorException client) {
      code =
          client.kind() == PhasorException.Kind.UNREACHABLE
              ? ExitCode.UNAVAILABLE
              : ExitCode.FAILED;
    } else if (failure instanceof ClusterException || failure instanceof UncheckedIOException) {
      code = ExitCode.UNAVAILABLE;
    } else {
      throw failure;
    }
    Terminal.system().error(String.valueOf(failure.getMessage()));
    return code;
  }

  /** Whether a signal has begun to end this JVM, which then keeps the signal's exit code. */
  private static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException inProgress) {
      return true;
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"phasor " + Phasor.class.getPackage().getImplementationVersion()};
    }
  }
}
