package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import phasor.system.Wait;
import phasor.system.deploy.ContainerSimulator.Running;

/** Runs the commands of docs/deploy.md in a copy of the project, as one reader's shell would. */
final class DeployPage {
  private static final Pattern IN_POSTGRES =
      Pattern.compile(
          "(?:docker compose exec -T postgres|kubectl -n (\\S+) exec (?:-i )?(\\S+) --) (.*)");

  private final Path project;
  private final ControlPlane plane;
  private final KubernetesApi api;
  private final ContainerSimulator site;
  private final DockerStandIn docker;
  private final String text = Files.readString(Clusters.ROOT.resolve("docs/deploy.md"));
  private final List<String> ran = new ArrayList<>();
  private Running pod;

  /** The page's shell variables so far. */
  private String exports = "";

  DeployPage(Path project, ControlPlane plane, ContainerSimulator site, DockerStandIn docker)
      throws IOException {
    this.project = project;
    this.plane = plane;
    this.api = plane.api();
    this.site = site;
    this.docker = docker;
  }

  /** The master that {@code port-forward} leads to. */
  Running forwardedMaster() {
    return pod;
  }

  /** For a command that a test must start in a way of its own. */
  void countAsRun(String command) {
    ran.add(command);
  }

  void assertAllWereRun() {
    assertThat(ran).containsExactlyInAnyOrderElementsOf(commands(text));
    String prose = text.replaceAll("(?ms)^```sh\n.*?\n```", "");
    assertThat(prose).doesNotContainPattern("(?m)(^    |`)(kubectl|docker|\\./phasor \\w+) ");
  }

  /** The commands in a text's shell blocks. Indented lines go on with the command before them. */
  private static List<String> commands(String text) {
    return Pattern.compile("(?ms)^```sh\n(.*?)\n```")
        .matcher(text)
        .results()
        .flatMap(block -> Stream.of(block.group(1).split("\n(?![ )])")))
        .filter(command -> !command.startsWith("#"))
        .toList();
  }

  List<String> section(String heading) {
    Matcher section = Pattern.compile("(?ms)^#+ " + heading + "\n(.*?)^##+ ").matcher(text);
    assertThat(section.find()).as(heading).isTrue();
    return commands(section.group(1));
  }

  /** Runs commands of the page, and gives what the last printed. */
  String follow(List<String> commands) throws Exception {
    String printed = "";
    for (String command : commands) {
      ran.add(command);
      printed = follow(command);
    }
    return printed;
  }

  private String follow(String command) throws Exception {
    Matcher postgres = IN_POSTGRES.matcher(command);
    if (command.startsWith("export ")) {
      exports += command + "\n";
    } else if (postgres.matches()) {
      if (postgres.group(1) != null) {
        assertThat(api.pods(postgres.group(1))).map(Overlay::name).contains(postgres.group(2));
      }
      shell(docker.inPostgres(postgres.group(3)));
    } else if (command.startsWith("docker compose -f ")) {
      docker.recreateMaster(
          shell(command.replaceFirst("docker compose(.*) up --wait", "docker-compose$1 config")));
    } else if (command.startsWith("docker ")) {
      docker.run(shell("echo " + command).strip());
    } else if (command.contains(" port-forward ")) {
      forward(command);
    } else {
      return shell(command);
    }
    return "";
  }

  CommandRun startShell(String script, Map<String, String> more) {
    Map<String, String> environment = new HashMap<>(plane.environment());
    // Java then looks names up in the simulator's file, and nowhere else.
    environment.put("JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + site.hosts());
    environment.putAll(more);
    String local = (exports + script).replace("/etc/phasor", project + "/credentials");
    if (docker.master() != null) {
      local = local.replace("127.0.0.1:8080", docker.master().address() + ":8080");
    }
    if (pod != null) {
      local = local.replace("localhost:8443", "master.phasor.svc:8443");
    }
    return new CommandRun(project, environment, List.of("/bin/sh", "-ec", local));
  }

  String shell(String script) {
    CommandRun run = startShell(script, Map.of()).exits(0);
    assertThat(run.err()).doesNotContain("Warning");
    return run.out();
  }

  /** No kubelet can forward a port, so this starts the master that the Service would lead to. */
  private void forward(String command) throws IOException {
    String service = command.replaceFirst("port-forward (\\S+) .*", "get $1");
    assertThat(shell(service)).contains(command.replaceFirst(".* (\\d+) &", "$1/TCP"));
    Container master = docker.withSameDatabase(api.objects("phasor").container("master", project));
    pod = site.start(master, site.newAddress());
    site.publish("master.phasor.svc", pod.address());
    pod.awaitReady();
    Wait.until("the pod to see the parties", () -> pod.metric("phasor_party_nodes_up") == 3);
  }
}
