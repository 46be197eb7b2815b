package phasor.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The list in docs/architecture.md must hold every class that can make or send a share. */
class TrustedCoreTest {
  /** Whatever touches noise, keys or the dealer, or addresses or sends a share. */
  private static final Pattern SENSITIVE =
      Pattern.compile(
          "phasor\\.(scheme|noise)\\.(NoiseKey|NoiseSeed|Keystream|Sampler|Dealer|SeededDealer)\\.(?!VERSION).*|.*\\.AddressedFrame\\.<init>.*"
              + "|.*\\.DealtBlockSource\\.of.*|.*\\.NodeClient\\.(put|putSum|evaluate)\\(.*");

  @Test
  void everyClassThatCanMakeOrSendAShareIsListed() throws IOException {
    String page = Files.readString(Clusters.ROOT.resolve("docs/architecture.md"));
    List<String> listed =
        Pattern.compile("/(\\w+)\\.java\\)")
            .matcher(page)
            .results()
            .map(link -> link.group(1))
            .toList();

    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    List<String> sensitive =
        new ClassFileImporter()
                .importPaths(
                    Stream.of("analog-sharing", "master-service")
                        .map(module -> Clusters.ROOT.resolve(module + "/target/classes"))
                        .toList())
                .stream()
                .filter(
                    type ->
                        type.getAccessesFromSelf().stream()
                            .anyMatch(
                                access ->
                                    SENSITIVE.matcher(access.getTarget().getFullName()).matches()))
                .map(type -> type.getName().replaceAll(".*\\.|\\$.*", ""))
                // It runs every party in one process for experiments, and the master never uses it.
                .filter(name -> !name.equals("Simulation"))
                .toList();

    assertThat(sensitive).contains("Dealer", "AddressedFrame", "ParallelCalls").isSubsetOf(listed);
  }
}
