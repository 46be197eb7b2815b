package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;

/**
 * What the Dockerfile says of one image.
 *
 * @param files what is behind each path that the image copies
 */
record Image(
    Map<String, String> environment,
    Map<String, Path> files,
    String user,
    List<String> entrypoint,
    List<String> healthCheck) {
  private static final Path OUT = Clusters.ROOT.resolve("system-tests/target/images");
  private static boolean unpacked;

  static Image of(String target) throws IOException {
    String text = Files.readString(Clusters.ROOT.resolve("Dockerfile")).replace("\\\n", "");
    unpackJars(text);
    Map<String, String> environment = new HashMap<>();
    Map<String, Path> files = new HashMap<>();
    Map<String, String> others = new HashMap<>();
    for (String line : stage(text, target).lines().toList()) {
      List<String> words = List.of(line.split(" +"));
      int last = words.size() - 1;
      switch (words.get(0)) {
        case "ENV" ->
            words.stream()
                .skip(1)
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> environment.put(pair[0], pair[1]));
        case "COPY" -> files.put(words.get(last), source(words.get(last - 1)));
        default -> others.put(words.get(0), line.substring(line.indexOf(' ') + 1));
      }
    }
    assertThat(files.values()).allSatisfy(file -> assertThat(file).exists());
    return new Image(
        environment,
        files,
        others.get("USER"),
        command(others.get("ENTRYPOINT")),
        command(others.get("HEALTHCHECK")));
  }

  /** Runs the build stage's steps that follow Maven's. */
  private static synchronized void unpackJars(String dockerfile) {
    if (!unpacked) {
      List<CommandRun> steps = new ArrayList<>();
      for (String line : dockerfile.lines().filter(l -> l.startsWith("RUN java ")).toList()) {
        List<Object> command = new ArrayList<>(List.of(ContainerSimulator.JAVA));
        for (String word : line.substring("RUN java ".length()).split(" +")) {
          command.add(word.startsWith("/") ? source(word) : word);
        }
        command.add("--force");
        steps.add(new CommandRun(Clusters.ROOT, Map.of(), command));
      }
      steps.forEach(step -> step.exits(0));
      unpacked = true;
    }
  }

  /** Where a file of the build stage or of its context is here. */
  private static Path source(String path) {
    return path.startsWith("/out/")
        ? OUT.resolve(path.replace("/out/", ""))
        : Clusters.ROOT.resolve(path.replace("/source/", ""));
  }

  /** A stage's lines, after those of the stages that it starts from. */
  private static String stage(String dockerfile, String name) {
    for (String stage : dockerfile.split("\nFROM ")) {
      String[] head = stage.lines().findFirst().orElseThrow().split(" AS ");
      if (head.length == 2 && head[1].equals(name)) {
        return stage(dockerfile, head[0]) + "\n" + stage;
      }
    }
    return "";
  }

  private static List<String> command(String line) {
    return List.of(Api.JSON.readValue(line.substring(line.indexOf('[')), String[].class));
  }
}
