package phasor.system.deploy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicInteger;

/** A server at a node's port, which counts the requests that are entrusted to it. */
record ImpostorServer(String address, HttpsServer server, AtomicInteger requests) {
  /** It shows the certificate in a party's folder. */
  static ImpostorServer start(String address, Path folder)
      throws IOException, GeneralSecurityException {
    HttpsServer server = HttpsServer.create(new InetSocketAddress(address, TlsClient.PORT), 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(new TlsClient(address, folder, "tls").context()));
    AtomicInteger requests = new AtomicInteger();
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    return new ImpostorServer(address, server, requests);
  }
}
