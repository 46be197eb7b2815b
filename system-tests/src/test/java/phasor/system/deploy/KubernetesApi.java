package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import phasor.system.Api;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A client of the API server, for what a test does too often to start kubectl each time. */
final class KubernetesApi {
  private final String server;
  private final String token;
  private final HttpClient http;

  KubernetesApi(String server, Path certificates, String token)
      throws IOException, GeneralSecurityException {
    this.server = server;
    this.token = token;
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    try (InputStream in = Files.newInputStream(certificates)) {
      for (Certificate one : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        trusted.setCertificateEntry("number " + trusted.size(), one);
      }
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    http = HttpClient.newBuilder().sslContext(tls).version(HttpClient.Version.HTTP_1_1).build();
  }

  boolean isReady() {
    try {
      return send("GET", "/readyz", "").statusCode() == 200;
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  /** The objects at a path such as {@code /api/v1/pods}, each with its kind. */
  List<JsonNode> list(String path) {
    HttpResponse<String> response = send("GET", path, "");
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    JsonNode list = Api.JSON.readTree(response.body());
    String kind = list.get("kind").asString().replaceFirst("List$", "");
    list.get("items").forEach(item -> ((ObjectNode) item).put("kind", kind));
    return list.get("items").valueStream().toList();
  }

  List<JsonNode> pods(String namespace) {
    return list("/api/v1/namespaces/" + namespace + "/pods");
  }

  List<JsonNode> budgets(String namespace) {
    return list("/apis/policy/v1/namespaces/" + namespace + "/poddisruptionbudgets");
  }

  /** A namespace's workloads, Services and Secrets as they are now. */
  Overlay objects(String namespace) {
    return new Overlay(
        Stream.of(
                "/apis/apps/v1/namespaces/%s/deployments",
                "/apis/apps/v1/namespaces/%s/statefulsets",
                "/api/v1/namespaces/%s/services",
                "/api/v1/namespaces/%s/secrets")
            .flatMap(path -> list(path.formatted(namespace)).stream())
            .toList());
  }

  /** Asks as {@code kubectl drain} does. False means that a budget forbids it. */
  boolean evict(JsonNode pod) {
    String eviction =
        """
        {"apiVersion": "policy/v1", "kind": "Eviction", "metadata": {"name": "%s"}}\
        """
            .formatted(Overlay.name(pod));
    HttpResponse<String> response = send("POST", path(pod) + "/eviction", eviction);
    assertThat(response.statusCode()).as(response.body()).isIn(201, 429);
    return response.statusCode() == 201;
  }

  /** Does nothing if the pod has been changed or replaced meanwhile. */
  void markReady(JsonNode pod) {
    String status =
        """
        {"metadata": {"resourceVersion": %s},
         "status": {"phase": "Running", "conditions": [{"type": "Ready", "status": "True"}]}}\
        """
            .formatted(pod.at("/metadata/resourceVersion"));
    HttpResponse<String> response = send("PATCH", path(pod) + "/status", status);
    assertThat(response.statusCode()).as(response.body()).isIn(200, 404, 409);
  }

  private static String path(JsonNode pod) {
    return "/api/v1/namespaces/%s/pods/%s"
        .formatted(pod.at("/metadata/namespace").asString(), Overlay.name(pod));
  }

  private HttpResponse<String> send(String method, String path, String body) {
    String type = method.equals("PATCH") ? "application/merge-patch+json" : "application/json";
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server + path))
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", type)
            .method(method, BodyPublishers.ofString(body))
            .build();
    try {
      return http.send(request, BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
