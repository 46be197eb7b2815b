package phasor.system.deploy;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;

/**
 * A caller at a node's TLS port.
 *
 * @param folder whose authority it trusts
 * @param identity the name of the certificate and key that it shows from there, or null for none
 */
record TlsClient(String address, Path folder, String identity) {
  /** In place of a status, when the server hangs up. */
  static final int SHUT = -1;

  static final int PORT = 8443;

  int status(String token) throws IOException, GeneralSecurityException {
    try (Socket socket = context().getSocketFactory().createSocket(address, PORT)) {
      return status(socket, "/identity", token);
    }
  }

  Certificate serverCertificate() throws IOException, GeneralSecurityException {
    try (SSLSocket socket = (SSLSocket) context().getSocketFactory().createSocket(address, PORT)) {
      return socket.getSession().getPeerCertificates()[0];
    }
  }

  static int plainStatus(URI url) {
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      return status(socket, url.getPath(), "");
    } catch (IOException notListening) {
      return SHUT;
    }
  }

  private static int status(Socket socket, String path, String token) {
    String request = "GET " + path + " HTTP/1.0\r\nAuthorization: Bearer " + token + "\r\n\r\n";
    try {
      socket.getOutputStream().write(request.getBytes(US_ASCII));
      String line =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine();
      return line == null ? SHUT : Integer.parseInt(line.split(" ")[1]);
    } catch (IOException refused) {
      return SHUT;
    }
  }

  static Certificate certificate(Path file) throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      return CertificateFactory.getInstance("X.509").generateCertificate(in);
    }
  }

  SSLContext context() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("authority", certificate(folder.resolve("ca.crt")));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    if (identity != null) {
      String pem = Files.readString(folder.resolve(identity + ".key")).replaceAll("-----.*", "");
      store.setKeyEntry(
          identity,
          KeyFactory.getInstance("EC")
              .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem))),
          new char[0],
          new Certificate[] {certificate(folder.resolve(identity + ".crt"))});
    }
    // This key manager offers a certificate whatever its purpose, and leaves the refusal to the
    // node.
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(store, new char[0]);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }
}
