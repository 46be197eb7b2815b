package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;
import phasor.system.Api;
import phasor.system.deploy.ContainerSimulator.Running;

/** Does what the manual's {@code docker} commands ask for, as far as one can without an engine. */
final class DockerStandIn {
  private static final Pattern BUILD =
      Pattern.compile("docker build --platform linux/\\w+ --target (\\w+) -t (\\S+) \\.");

  private final ContainerSimulator site;
  private final Path project;
  private final Map<String, String> built = new HashMap<>();
  private final Map<String, String> pushed = new HashMap<>();
  private final List<Running> parties = new ArrayList<>();
  private Running master;

  DockerStandIn(ContainerSimulator site, Path project) {
    this.site = site;
    this.project = project;
  }

  Running master() {
    return master;
  }

  /** The pushed image of a target of the Dockerfile. */
  String image(String target) {
    return pushed.get(target);
  }

  /** Any command that it does not know fails the test. */
  void run(String command) throws IOException, SQLException {
    Matcher build = BUILD.matcher(command);
    if (build.matches()) {
      assertThat(Image.of(build.group(1)).entrypoint()).isNotEmpty();
      built.put(build.group(2), build.group(1));
    } else if (command.startsWith("docker push ")) {
      String image = command.substring("docker push ".length());
      assertThat(built).containsKey(image);
      pushed.put(built.get(image), image);
    } else if (command.equals("docker compose up --build --wait")) {
      up();
    } else if (command.equals("docker compose stop master")) {
      master.kill();
    } else {
      assertThat(command).isEqualTo("docker compose start master");
      master = site.restart(master, master.address());
      master.awaitReady();
    }
  }

  private void up() throws IOException, SQLException {
    ComposeFile compose = ComposeFile.read();
    Path password = project.resolve("credentials/postgres/password");
    master =
        site.start(ContainerSimulator.withDatabase(compose.container("master", project), password));
    // Training needs three, and a fourth would only take time.
    for (int n = 1; n <= 3; n++) {
      parties.add(site.start(compose.container("party-" + n, project)));
    }
    master.awaitReady();
    parties.forEach(Running::awaitReady);
  }

  /** Starts the master anew from what Compose has made of several files. */
  void recreateMaster(String merged) throws IOException {
    ComposeFile compose = new ComposeFile(Api.JSON.valueToTree(new Yaml().load(merged)));
    assertThat(compose.service("master").get("ports").toString()).contains("8443");
    Container next = withSameDatabase(compose.container("master", project));
    master.kill();
    master = site.start(next, master.address());
    master.awaitReady();
  }

  Container withSameDatabase(Container other) {
    Map<String, String> settings = master.container().environment();
    return other
        .with("SPRING_DATASOURCE_URL", settings.get("SPRING_DATASOURCE_URL"))
        .with("SPRING_DATASOURCE_USERNAME", settings.get("SPRING_DATASOURCE_USERNAME"));
  }

  Running party(int number) {
    return parties.get(number - 1);
  }

  /** A command for the Postgres container, changed to reach the database that stands in for it. */
  String inPostgres(String command) {
    Map<String, String> settings = master.container().environment();
    URI url = URI.create(settings.get("SPRING_DATASOURCE_URL").substring("jdbc:".length()));
    String name = settings.get("SPRING_DATASOURCE_USERNAME");
    return "PGHOST=%s PGPORT=%d PGPASSWORD=$(cat credentials/postgres/password) %s"
        .formatted(url.getHost(), url.getPort(), command.replaceAll(" phasor(?= )", " " + name));
  }
}
