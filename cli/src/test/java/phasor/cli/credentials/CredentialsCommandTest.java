package phasor.cli.credentials;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CredentialsCommandTest {
  private final StringWriter output = new StringWriter();
  private Path folder;

  @BeforeEach
  void name(@TempDir Path temporary) {
    folder = temporary.resolve("my credentials");
  }

  private int run(String... options) {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.add(folder.toString());
    return new CommandLine(new CredentialsCommand())
        .setOut(new PrintWriter(output))
        .setErr(new PrintWriter(output, true))
        .execute(arguments.toArray(String[]::new));
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file)).strip();
  }

  /** The text of each file whose name matches. */
  private Map<String, String> files(String pattern) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(path).toString();
        if (name.matches(pattern) && !name.endsWith(".jks")) {
          texts.put(name, read(name));
        }
      }
    }
    return texts;
  }

  private X509Certificate certificate(String file) throws Exception {
    try (InputStream in = Files.newInputStream(folder.resolve(file))) {
      return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
    }
  }

  @Test
  void aPartyGetsItsOwnSecretsAndNoOther() throws IOException {
    assertThat(run()).isZero();

    Map<String, String> secrets = files(".*(key|token|password)");
    String party = String.join("\n", files("party-2/.*").values());
    assertThat(secrets.keySet().stream().filter(name -> party.contains(secrets.get(name))))
        .containsExactly("master/party-2.token", "party-2/tls.key");
    assertThat(output.toString()).doesNotContain(secrets.values());
    assertThat(files("master/.*").values()).doesNotContain(read("authority/ca.key"));
    assertThat(Base64.getDecoder().decode(read("master/encryption-key"))).hasSize(32);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
        .isEqualTo("rwx------");
  }

  @Test
  void aPartysCertificateServesItsOwnHostAndNoClient() throws Exception {
    run(
        "--address=party-2=https://two.example:443",
        "--address=party-3=https://[::1]",
        "--address=party-4=https://a.example:1,https://a.example:2,https://b.example",
        "--days=30");

    X509Certificate two = certificate("party-2/tls.crt");
    KeyStore trusted =
        KeyStore.getInstance(folder.resolve("client/truststore.jks").toFile(), (char[]) null);
    two.verify(trusted.getCertificate("phasor").getPublicKey());
    assertThat(two.getSubjectAlternativeNames()).containsExactly(List.of(2, "two.example"));
    assertThat(certificate("party-3/tls.crt").getSubjectAlternativeNames())
        .containsExactly(List.of(7, "0:0:0:0:0:0:0:1"));
    assertThat(certificate("party-4/tls.crt").getSubjectAlternativeNames())
        .containsExactly(List.of(2, "a.example"), List.of(2, "b.example"));
    assertThat(two.getExtendedKeyUsage()).containsExactly("1.3.6.1.5.5.7.3.1");
    assertThat(two.getBasicConstraints()).isNegative();
    assertThat(Duration.between(Instant.now(), two.getNotAfter().toInstant()).toDays())
        .isBetween(29L, 30L);
  }

  @Test
  void aSecondRunKeepsSecretsAndOptionsAndRenewsCertificates() throws Exception {
    run("--mutual-tls", "--address=party-1=https://one.example:8443");
    Map<String, String> secrets = files(".*(key|tokens?|password|ca.crt)");
    X509Certificate before = certificate("party-1/tls.crt");

    assertThat(run("--parties=5")).isZero();

    assertThat(files(".*")).containsAllEntriesOf(secrets);
    assertThat(certificate("party-1/tls.crt")).isNotEqualTo(before);
    assertThat(certificate("party-1/tls.crt").getPublicKey()).isEqualTo(before.getPublicKey());
    assertThat(read("master/settings.yml")).contains("one.example", "https://party-5:8443");
    assertThat(read("party-5/settings.yml")).contains("client-auth: need");
    run("--no-mutual-tls");
    assertThat(read("party-5/settings.yml")).contains("client-auth: none");
  }

  @Test
  void theMastersCertificateHasItsServicesNamesAlsoInAFolderThatLackedThem() throws Exception {
    run("--master-host=api.example");
    Path topology = folder.resolve("topology.json");
    Files.writeString(topology, read("topology.json").replaceAll("\"master\\.[\\w.]+\",", ""));
    assertThat(read("topology.json")).doesNotContain("svc");

    assertThat(run()).isZero();

    assertThat(certificate("master/tls.crt").getSubjectAlternativeNames())
        .map(name -> String.valueOf(name.get(1)))
        .contains("master", "master.phasor.svc", "master.phasor.svc.cluster.local", "api.example");
  }

  @Test
  void anOldTokenLastsUntilItIsRetired() throws IOException {
    run();
    String old = read("client/token");
    Files.writeString(folder.resolve("master/tokens"), "ci=another-callers-token\nadmin=" + old);

    run("--rotate=master");
    String current = read("client/token");
    assertThat(read("master/tokens")).contains(old, current);

    run("--retire=master");
    assertThat(read("master/tokens").lines())
        .containsExactly("ci=another-callers-token", "admin=" + current)
        .doesNotContain("admin=" + old);
  }

  @Test
  void aMissingAuthorityIsNotReplaced() throws IOException {
    run();
    Files.move(folder.resolve("authority"), folder.resolveSibling("in the safe"));
    Map<String, String> before = files(".*");

    assertThat(run()).isEqualTo(2);

    assertThat(output.toString()).contains("Put it back");
    assertThat(files(".*")).isEqualTo(before);
  }

  @Test
  void aFolderOfOtherThingsIsLeftAlone() throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve("thesis.txt"), "Chapter 1");

    assertThat(run()).isEqualTo(2);

    assertThat(files(".*")).containsOnlyKeys("thesis.txt");
  }

  @ParameterizedTest
  @CsvSource({
    "--parties=1, from 2",
    "--days=0, from 1",
    "--rotate=party-9, no party",
    "--address=acme=https://a.example, no party",
    "--address=party-1=http://a.example, https://HOST:PORT",
    "--address=party-1=https://PARTY-2:1, pass for the other",
    "'--address=party-1=https://a.example,https://party-2', pass for the other",
    "'--address=party-1=https://a.example,https://a.example', twice",
    "'--address=party-1=https://a.example,', https://HOST:PORT",
    "--address=party-1=https://a b, Illegal character",
    "--master-host=a b, not a host name"
  })
  void aMistakeIsNamedAndNothingIsWritten(String option, String words) {
    assertThat(run(option)).isEqualTo(2);
    assertThat(output.toString()).contains(words);
    assertThat(folder).doesNotExist();
  }
}
