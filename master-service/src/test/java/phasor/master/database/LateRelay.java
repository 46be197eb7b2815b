package phasor.master.database;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A way to the tests' Postgres that hangs up on its first callers, as if that were not up yet. */
final class LateRelay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final URI target;

  LateRelay(String jdbcUrl, int hangUps) throws IOException {
    target = URI.create(jdbcUrl.substring("jdbc:".length()));
    threads.submit(() -> serve(hangUps));
  }

  String jdbcUrl() {
    return "jdbc:postgresql://127.0.0.1:" + listener.getLocalPort() + target.getPath();
  }

  private Void serve(int hangUps) throws IOException {
    for (int i = 0; i < hangUps; i++) {
      listener.accept().close();
    }
    while (true) {
      Socket client = listener.accept();
      Socket server = new Socket(target.getHost(), target.getPort());
      threads.submit(() -> copy(client, server));
      threads.submit(() -> copy(server, client));
    }
  }

  private static long copy(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      return from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
