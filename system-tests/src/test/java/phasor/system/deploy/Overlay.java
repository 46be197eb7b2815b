package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import tools.jackson.databind.JsonNode;

/** The objects that Kustomize renders from one overlay of k8s/. */
record Overlay(List<JsonNode> objects) {
  /** Renders a copy of k8s/ that it puts in this folder, beside the folder's credentials. */
  static Overlay render(Path project, String name) throws IOException {
    CommandRun.assumeInstalled("kubectl");
    if (!Files.exists(project.resolve("k8s"))) {
      copyManifests(project);
    }
    List<?> command = List.of(kubectl(), "kustomize", "k8s/overlays/" + name);
    CommandRun run = new CommandRun(project, Map.of("KUBECONFIG", "/dev/null"), command).exits(0);
    assertThat(run.err()).as("warnings").isEmpty();
    List<JsonNode> objects = new ArrayList<>();
    new Yaml().loadAll(run.out()).forEach(object -> objects.add(Api.JSON.valueToTree(object)));
    return new Overlay(objects);
  }

  static void copyManifests(Path project) throws IOException {
    try (Stream<Path> files = Files.walk(Clusters.ROOT.resolve("k8s"))) {
      for (Path file : files.toList()) {
        Files.copy(file, project.resolve(Clusters.ROOT.relativize(file)));
      }
    }
  }

  /** Google's kubectl first asks a cluster which of the versions beside it to run, so take one. */
  private static Path kubectl() throws IOException {
    Path found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "kubectl"))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow();
    try (Stream<Path> beside = Files.list(found.toRealPath().getParent())) {
      return beside
          .filter(file -> file.getFileName().toString().matches("kubectl\\.1\\.\\d+"))
          .max(Comparator.naturalOrder())
          .orElse(found);
    }
  }

  static String name(JsonNode object) {
    return object.at("/metadata/name").asString();
  }

  List<JsonNode> all(String kinds) {
    return objects.stream().filter(object -> object.get("kind").asString().matches(kinds)).toList();
  }

  JsonNode named(String kinds, String name) {
    return all(kinds).stream()
        .filter(object -> name(object).equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("There is no " + kinds + " named " + name));
  }

  List<JsonNode> workloads() {
    return all("Deployment|StatefulSet");
  }

  /** Writes a Secret's files to a new folder, as the kubelet would. */
  Path secret(String name, Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent, name);
    for (Map.Entry<String, JsonNode> file : named("Secret", name).get("data").properties()) {
      byte[] content = Base64.getMimeDecoder().decode(file.getValue().asString());
      Files.write(folder.resolve(file.getKey()), content);
    }
    return folder;
  }

  /** A workload's container, under the name of its Service. */
  Container container(String workload, Path scratch) throws IOException {
    JsonNode pod = named("Deployment|StatefulSet", workload).at("/spec/template/spec");
    JsonNode container = pod.at("/containers/0");
    assertThat(container.propertyNames())
        .as("what would change the process, and is not played here")
        .doesNotContain("command", "args", "envFrom");
    Map<String, String> environment = new HashMap<>();
    for (JsonNode variable : container.path("env")) {
      environment.put(variable.get("name").asString(), variable.get("value").asString());
    }
    Map<String, Path> given = new HashMap<>();
    List<String> empty = new ArrayList<>();
    for (JsonNode mount : container.get("volumeMounts")) {
      JsonNode secret = find(pod.get("volumes"), mount.get("name")).path("secret");
      String path = mount.get("mountPath").asString();
      String name = secret.path("secretName").asString("");
      if (secret.isMissingNode()) {
        empty.add(path);
      } else if (secret.has("optional")
          && all("Secret").stream().noneMatch(s -> name(s).equals(name))) {
        given.put(path, Files.createTempDirectory(scratch, name));
      } else {
        given.put(path, secret(name, scratch));
      }
    }
    JsonNode get = container.at("/readinessProbe/httpGet");
    JsonNode port = find(container.get("ports"), get.get("port")).get("containerPort");
    Image image = Image.of(container.get("image").asString().replaceAll(".*phasor-|:.*", ""));
    String probe = port + get.get("path").asString();
    return new Container(name(named("Service", workload)), image, environment, given, empty, probe);
  }

  private static JsonNode find(JsonNode array, JsonNode name) {
    return array
        .valueStream()
        .filter(item -> item.get("name").equals(name))
        .findFirst()
        .orElse(Api.JSON.missingNode());
  }
}
