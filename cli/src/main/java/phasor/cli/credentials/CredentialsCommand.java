package phasor.cli.credentials;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code phasor credentials}. */
@Command(
    name = "credentials",
    description = "Make the certificates, tokens and keys for a deployment.",
    footer = {
      "Run it again to renew the certificates or to change an option. It remembers the options,",
      "and keeps every key, token and password that exists."
    })
public final class CredentialsCommand implements Runnable {
  private static final int USUAL_PARTIES = 4;
  private static final int MOST_PARTIES = 64;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "Where they go (default: ./credentials, where Compose and k8s/ look).")
  private Path folder = Path.of("credentials");

  @Option(names = "--parties", paramLabel = "N", description = "How many parties (default: 4).")
  private @Nullable Integer parties;

  @Option(
      names = "--address",
      paramLabel = "PARTY=URL",
      description =
          "Where the master finds a party (default: https://party-N:8443). Replicas share one name,"
              + " or are listed with commas.")
  private Map<String, String> addresses = new LinkedHashMap<>();

  @Option(
      names = "--master-host",
      paramLabel = "HOST",
      description = "A name for the master's own certificate, besides localhost and its Service's.")
  private List<String> masterHosts = new ArrayList<>();

  @Option(
      names = "--mutual-tls",
      negatable = true,
      description = "Make the nodes ask for the master's certificate as well as its token.")
  private @Nullable Boolean mutualTls;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long the certificates last (default: 365).")
  private int days = 365;

  @Option(
      names = "--rotate",
      paramLabel = "SERVICE",
      description = "Make a new token for master or party-N. It still accepts the old one.")
  private List<String> rotate = new ArrayList<>();

  @Option(
      names = "--retire",
      paramLabel = "SERVICE",
      description = "Make it accept only the newest.")
  private List<String> retire = new ArrayList<>();

  @Override
  public void run() {
    try {
      Credentials credentials = new Credentials(folder);
      Topology topology = changed(credentials.topology());
      check(topology);
      Map<String, Token> tokens = credentials.write(topology, Duration.ofDays(days));
      for (Map.Entry<String, Token> token : tokens.entrySet()) {
        if (rotate.contains(token.getKey())) {
          token.getValue().rotate();
        }
        if (retire.contains(token.getKey())) {
          token.getValue().retire();
        }
      }
      report(topology);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()));
    } catch (GeneralSecurityException e) {
      throw new ParameterException(
          spec.commandLine(), "A key or certificate in " + folder + " is damaged. Restore it.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Topology changed(Topology old) {
    int known = old.parties().size();
    int count = parties != null ? parties : known == 0 ? USUAL_PARTIES : known;
    if (count < 2 || count > MOST_PARTIES) {
      throw new IllegalArgumentException("--parties must be from 2 to " + MOST_PARTIES + ".");
    }
    List<List<URI>> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<URI> before = i < known ? old.parties().get(i) : Topology.usualAddress(i);
      String given = addresses.get(Topology.name(i));
      all.add(given == null ? before : Stream.of(given.split(",", -1)).map(URI::create).toList());
    }
    return new Topology(
        Topology.FORMAT,
        all,
        mutualTls == null ? old.mutualTls() : mutualTls,
        Stream.of(Topology.USUAL_MASTER_HOSTS, old.masterHosts(), masterHosts)
            .flatMap(List::stream)
            .distinct()
            .toList());
  }

  private void check(Topology topology) {
    topology.validate();
    if (days < 1 || days > 3650) {
      throw new IllegalArgumentException("--days must be from 1 to 3650.");
    }
    List<String> names =
        IntStream.range(0, topology.parties().size()).mapToObj(Topology::name).toList();
    Stream<String> services =
        Stream.concat(rotate.stream(), retire.stream()).filter(s -> !s.equals(Credentials.MASTER));
    for (String name : Stream.concat(addresses.keySet().stream(), services).toList()) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            "There is no party \"%s\". They are party-1 to party-%d."
                .formatted(name, names.size()));
      }
    }
  }

  private void report(Topology topology) {
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "Credentials are in %s, with %s and certificates for %d days.%n%n",
        folder, topology.mutualTls() ? "mutual TLS" : "TLS", days);
    String row = "  %-12s%s%n";
    out.printf(row, "master/", "for the master. Back up its encryption-key: the database needs it");
    out.printf(row, "postgres/", "for the database");
    for (int i = 0; i < topology.parties().size(); i++) {
      String where = topology.parties().get(i).stream().map(URI::toString).collect(joining(", "));
      out.printf(row, Topology.name(i) + "/", "for the party at " + where);
    }
    out.printf(row, "client/", "for you: the API's token, and the certificate to trust");
    out.printf(row, "authority/", "for nobody: it signs certificates");
    out.printf("%nGive each party its own folder and no other.%n");
    for (String service : rotate) {
      if (!retire.contains(service)) {
        out.printf(
            "Deliver %s/ first, then its caller's folder, then run with --retire %s.%n",
            service, service);
      }
    }
    out.flush();
  }
}
