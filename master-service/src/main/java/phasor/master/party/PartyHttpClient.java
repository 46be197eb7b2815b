package phasor.master.party;

import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.ClientTlsStrategyBuilder;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.ssl.SSLContexts;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** The connections to one party, with its credential. They follow no redirect and use no proxy. */
final class PartyHttpClient implements AutoCloseable {
  private static final int MOST_CONNECTIONS = 4096;

  private final String party;
  private final Supplier<String> token;
  private final Executor executor;
  private final PoolingHttpClientConnectionManager connections;
  private final CloseableHttpClient client;
  private volatile @Nullable TlsSocketStrategy tls;

  PartyHttpClient(String party, Supplier<String> token, Executor executor) {
    this.party = party;
    this.token = token;
    this.executor = executor;
    Http1Config http =
        Http1Config.custom()
            .setBufferSize(1 << 16)
            .setMaxHeaderCount(64)
            .setMaxLineLength(8192)
            .build();
    connections =
        PoolingHttpClientConnectionManagerBuilder.create()
            .setConnectionFactory(
                ManagedHttpClientConnectionFactory.builder().http1Config(http).build())
            .setTlsSocketStrategy(
                (socket, host, port, attachment, context) ->
                    tls().upgrade(socket, host, port, attachment, context))
            .setDefaultConnectionConfig(
                ConnectionConfig.custom()
                    .setConnectTimeout(Timeout.ofSeconds(5))
                    .setSocketTimeout(Timeout.DISABLED)
                    .setValidateAfterInactivity(TimeValue.ofSeconds(2))
                    .build())
            .setMaxConnPerRoute(MOST_CONNECTIONS)
            .setMaxConnTotal(MOST_CONNECTIONS)
            .build();
    client = HttpClients.createMinimal(connections);
  }

  /** Verifies new connections with this context, in place of the JVM's own trust store. */
  void secureWith(SSLContext context) {
    tls = strategy(context);
    closeIdle();
  }

  private TlsSocketStrategy tls() {
    TlsSocketStrategy strategy = tls;
    if (strategy == null) {
      strategy = strategy(SSLContexts.createSystemDefault());
      tls = strategy;
    }
    return strategy;
  }

  private static TlsSocketStrategy strategy(SSLContext context) {
    return ClientTlsStrategyBuilder.create()
        .setSslContext(context)
        .setHostVerificationPolicy(HostnameVerificationPolicy.BUILTIN)
        .buildClassic();
  }

  Executor executor() {
    return executor;
  }

  ClassicHttpResponse send(HttpHost host, HttpUriRequestBase request) throws IOException {
    request.setHeader(HttpHeaders.AUTHORIZATION, "Bearer " + token.get());
    request.setHeader("Phasor-Party", party);
    return client.executeOpen(host, request, null);
  }

  /** Connections to a node that went away would each fail once more. */
  void closeIdle() {
    connections.closeIdle(TimeValue.ZERO_MILLISECONDS);
  }

  @Override
  public void close() {
    client.close(CloseMode.IMMEDIATE);
  }
}
