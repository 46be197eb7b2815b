package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import phasor.system.CommandRun;

/**
 * A real etcd, API server and controller manager on loopback. They admit, create, roll and evict
 * pods. Nothing schedules or runs one: {@link FakeKubelet} only says that it is ready.
 */
final class ControlPlane implements AutoCloseable {
  private static final String CONTROLLERS =
      "deployment,disruption,replicaset,resourcequota,serviceaccount,statefulset";

  private final Path home;
  private final String token = UUID.randomUUID().toString();
  private final List<CommandRun> processes = new ArrayList<>();
  private KubernetesApi api;

  ControlPlane(Path home) throws IOException {
    this.home = Files.createDirectories(home);
  }

  /** Skips the test if a program is missing, or fails it where the build requires them all. */
  static void need(String... programs) {
    for (String program : programs) {
      try {
        CommandRun.assumeInstalled(program);
      } catch (RuntimeException skipped) {
        assertThat(Boolean.getBoolean("phasor.kubernetes.required"))
            .withFailMessage("%s is required, and is not on the path.", program)
            .isFalse();
        throw skipped;
      }
    }
  }

  void start() throws IOException, GeneralSecurityException {
    need("etcd", "kube-apiserver", "kube-controller-manager", "kubectl");
    String store = "http://127.0.0.1:" + freePort();
    int port = freePort();
    String server = "https://127.0.0.1:" + port;
    writeCredentials(server);
    launch(
        "etcd",
        "--listen-client-urls=" + store,
        "--advertise-client-urls=" + store,
        "--listen-peer-urls=http://127.0.0.1:" + freePort());
    CommandRun apiServer =
        launch(
            "kube-apiserver",
            "--etcd-servers=" + store,
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            "--secure-port=" + port,
            "--endpoint-reconciler-type=none",
            "--cert-dir=.",
            "--token-auth-file=tokens.csv",
            "--authorization-mode=RBAC",
            "--service-account-issuer=test",
            "--service-account-key-file=accounts.pub",
            "--service-account-signing-key-file=accounts.key");
    // It writes the certificate before the key.
    apiServer.runsUntil("its certificate", () -> Files.exists(home.resolve("apiserver.key")));
    api = new KubernetesApi(server, home.resolve("apiserver.crt"), token);
    apiServer.runsUntil("the API server to be ready", api::isReady);
    launch(
        "kube-controller-manager",
        "--kubeconfig=kubeconfig",
        "--secure-port=0",
        "--leader-elect=false",
        "--controllers=" + CONTROLLERS);
  }

  KubernetesApi api() {
    return api;
  }

  /** The variables that point kubectl at this control plane, and at no other. */
  Map<String, String> environment() {
    return Map.of(
        "KUBECONFIG", home.resolve("kubeconfig").toString(),
        "KUBECACHEDIR", home.resolve("cache").toString());
  }

  private void writeCredentials(String server) throws IOException, GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2048);
    var accounts = generator.generateKeyPair();
    writePem("accounts.key", "PRIVATE KEY", accounts.getPrivate().getEncoded());
    writePem("accounts.pub", "PUBLIC KEY", accounts.getPublic().getEncoded());
    Files.writeString(home.resolve("tokens.csv"), token + ",tester,tester,system:masters\n");
    Files.writeString(
        home.resolve("kubeconfig"),
        """
        apiVersion: v1
        kind: Config
        current-context: test
        contexts: [{name: test, context: {cluster: test, user: tester}}]
        clusters: [{name: test, cluster: {server: "%s", certificate-authority: apiserver.crt}}]
        users: [{name: tester, user: {token: "%s"}}]
        """
            .formatted(server, token));
  }

  private void writePem(String file, String kind, byte[] der) throws IOException {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    Files.writeString(
        home.resolve(file),
        "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n");
  }

  private CommandRun launch(String... command) {
    CommandRun run = new CommandRun(home, Map.of(), Stream.of(command).toList());
    processes.add(run);
    return run;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() {
    Collections.reverse(processes);
    processes.forEach(run -> run.process().destroyForcibly());
    processes.forEach(CommandRun::end);
  }
}
