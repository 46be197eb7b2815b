package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static phasor.system.deploy.Overlay.name;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;

class ManifestsTest {
  private static final Map<String, Class<?>> MODEL =
      Map.of(
          "v1 Namespace", Namespace.class,
          "v1 Secret", Secret.class,
          "v1 Service", Service.class,
          "apps/v1 Deployment", Deployment.class,
          "apps/v1 StatefulSet", StatefulSet.class,
          "networking.k8s.io/v1 NetworkPolicy", NetworkPolicy.class,
          "policy/v1 PodDisruptionBudget", PodDisruptionBudget.class);

  /** The model's classes keep unknown fields in a map. This mapper refuses them. */
  private static final ObjectMapper STRICT =
      new ObjectMapper()
          .setAnnotationIntrospector(
              new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              });

  private static final Map<String, Overlay> OVERLAYS = new HashMap<>();

  @BeforeAll
  static void render(@TempDir Path project) throws IOException {
    ContainerSimulator.credentials(project.resolve("credentials"));
    try (Stream<Path> folders = Files.list(Clusters.ROOT.resolve("k8s/overlays"))) {
      for (String name : folders.map(folder -> folder.getFileName().toString()).toList()) {
        OVERLAYS.put(name, Overlay.render(project, name));
      }
    }
  }

  private static JsonNode labels(JsonNode workload) {
    return workload.at("/spec/template/metadata/labels");
  }

  private static boolean hasAll(JsonNode labels, JsonNode wanted) {
    return wanted.propertyStream().allMatch(e -> e.getValue().equals(labels.get(e.getKey())));
  }

  private static boolean selects(JsonNode selector, JsonNode workload) {
    for (JsonNode expression : selector.path("matchExpressions")) {
      assertThat(expression.get("operator").asString()).isEqualTo("In");
      JsonNode label = labels(workload).path(expression.get("key").asString());
      if (expression.get("values").valueStream().noneMatch(label::equals)) {
        return false;
      }
    }
    return hasAll(labels(workload), selector.path("matchLabels"));
  }

  /** Whether the policies on one pod let this port's traffic in from another, or out to it. */
  private static boolean allows(
      Overlay overlay, JsonNode pod, String direction, JsonNode other, int port) {
    String peers = direction.equals("ingress") ? "from" : "to";
    return overlay.all("NetworkPolicy").stream()
        .filter(policy -> selects(policy.at("/spec/podSelector"), pod))
        .flatMap(policy -> policy.get("spec").path(direction).valueStream())
        .filter(rule -> !rule.has("ports") || rule.findValuesAsString("port").contains("" + port))
        .anyMatch(
            rule ->
                !rule.has(peers)
                    || rule.get(peers).findValues("podSelector").stream()
                        .anyMatch(selector -> selects(selector, other)));
  }

  @Test
  void everyObjectFitsTheKubernetesModel() throws IOException {
    assertThat(OVERLAYS).containsKeys("one-cluster", "master", "party");
    for (Overlay overlay : OVERLAYS.values()) {
      for (JsonNode object : overlay.objects()) {
        String kind = object.get("apiVersion").asString() + " " + object.get("kind").asString();
        assertThat(MODEL).containsKey(kind);
        STRICT.readValue(object.toString(), MODEL.get(kind));
      }
    }

    String party = OVERLAYS.get("party").named("StatefulSet", "party").toString();
    String misspelt = party.replace("readOnlyRootFilesystem", "readOnlyRootFileSystem");
    assertThatThrownBy(() -> STRICT.readValue(misspelt, StatefulSet.class))
        .hasMessageContaining("readOnlyRootFileSystem");
  }

  @Test
  void everyPodIsRestrictedAndHasItsOwnServiceAndSecret() {
    for (Overlay overlay : OVERLAYS.values()) {
      for (JsonNode workload : overlay.workloads()) {
        JsonNode pod = workload.at("/spec/template/spec");
        JsonNode container = pod.at("/containers/0");
        assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
        assertThat(pod.at("/securityContext/seccompProfile/type").asString())
            .isEqualTo("RuntimeDefault");
        assertThat(container.get("securityContext"))
            .hasToString(
                "{\"allowPrivilegeEscalation\":false,\"capabilities\":{\"drop\":[\"ALL\"]},"
                    + "\"readOnlyRootFilesystem\":true}");
        assertThat(container.at("/resources/limits/memory").isString()).isTrue();

        String name = name(workload);
        assertThat(pod.findValuesAsString("secretName"))
            .containsExactlyInAnyOrderElementsOf(
                name.startsWith("party") ? List.of(name, name + "-study-key") : List.of(name));
        assertThat(workload.at("/spec/serviceName").asString(name)).isEqualTo(name);
        assertThat(selects(workload.at("/spec/selector"), workload)).isTrue();
        JsonNode selector = overlay.named("Service", name).at("/spec/selector");
        assertThat(overlay.workloads())
            .filteredOn(other -> hasAll(labels(other), selector))
            .containsExactly(workload);
        assertThat(overlay.all("PodDisruptionBudget"))
            .filteredOn(budget -> selects(budget.at("/spec/selector"), workload))
            .hasSize(name.equals("postgres") ? 0 : 1);
      }
      assertThat(overlay.all("Secret").stream().map(Overlay::name))
          .containsExactlyInAnyOrderElementsOf(
              overlay.workloads().stream().map(Overlay::name).toList());
    }
  }

  @Test
  void onlyTheMasterReachesAnotherPod() {
    Overlay overlay = OVERLAYS.get("one-cluster");
    List<String> routes = new ArrayList<>();
    for (JsonNode from : overlay.workloads()) {
      for (JsonNode to : overlay.workloads()) {
        for (JsonNode port : to.findValues("containerPort")) {
          if (allows(overlay, from, "egress", to, port.asInt())
              && allows(overlay, to, "ingress", from, port.asInt())) {
            routes.add(name(from) + " → " + name(to) + ":" + port);
          }
        }
      }
    }

    assertThat(routes)
        .containsExactlyInAnyOrder(
            "master → postgres:5432",
            "master → party-1:8443",
            "master → party-2:8443",
            "master → party-3:8443",
            "master → party-4:8443");
    for (Overlay each : OVERLAYS.values()) {
      assertThat(each.named("NetworkPolicy", "deny-all").get("spec"))
          .hasToString("{\"podSelector\":{},\"policyTypes\":[\"Ingress\",\"Egress\"]}");
    }
  }

  @Test
  void oneBudgetCoversAllParties() {
    Overlay overlay = OVERLAYS.get("one-cluster");
    JsonNode budget = overlay.named("PodDisruptionBudget", "party").get("spec");

    assertThat(budget.get("minAvailable").asString()).isEqualTo("75%");
    assertThat(overlay.workloads())
        .filteredOn(workload -> selects(budget.get("selector"), workload))
        .map(Overlay::name)
        .containsExactly("party-1", "party-2", "party-3", "party-4");
  }

  @Test
  void aPartysPodIsInDnsForLongerThanCachesLagBeforeItIsReady() {
    Overlay overlay = OVERLAYS.get("party");
    JsonNode node = overlay.named("StatefulSet", "party").at("/spec/template/spec/containers/0");

    assertThat(node.at("/readinessProbe/initialDelaySeconds").asInt()).isGreaterThan(40);
    assertThat(overlay.all("Service"))
        .allMatch(service -> service.at("/spec/publishNotReadyAddresses").asBoolean(false));
  }

  @Test
  void theManualGivesWhatEachOverlayAsksFor() throws IOException {
    List<String> manual = Files.readAllLines(Clusters.ROOT.resolve("docs/deploy.md"));
    OVERLAYS.forEach(
        (name, overlay) -> {
          String asked =
              "| %s cores, %s GiB, %s GiB of volumes |"
                  .formatted(
                      requested(overlay, "cpu"),
                      requested(overlay, "memory"),
                      requested(overlay, "storage"));
          assertThat(manual)
              .anyMatch(
                  line -> line.startsWith("| `" + name + "` |") && line.endsWith(asked), asked);
        });
  }

  /** The sum over all pods, in cores or GiB. */
  private static String requested(Overlay overlay, String resource) {
    BigDecimal sum = BigDecimal.ZERO;
    for (JsonNode workload : overlay.workloads()) {
      for (JsonNode requests : workload.findValues("requests")) {
        String amount = requests.path(resource).asString("0").replace("Gi", "").replace("m", "e-3");
        sum = sum.add(new BigDecimal(amount).multiply(workload.at("/spec/replicas").asDecimal()));
      }
    }
    return sum.stripTrailingZeros().toPlainString();
  }

  @Test
  void eachReplicaOfAPartyElsewhereHasAnAddressOfItsOwn() {
    Overlay overlay = OVERLAYS.get("party");
    int replicas = overlay.named("StatefulSet", "party").at("/spec/replicas").asInt();

    assertThat(overlay.all("Service"))
        .filteredOn(service -> service.at("/spec/type").asString("").equals("LoadBalancer"))
        .map(service -> service.at("/spec/selector/statefulset.kubernetes.io~1pod-name").asString())
        .containsExactlyElementsOf(
            Stream.iterate(0, i -> i + 1).limit(replicas).map(i -> "party-" + i).toList());
    assertThat(overlay.workloads()).hasSize(1);
  }
}
