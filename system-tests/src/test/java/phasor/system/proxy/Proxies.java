package phasor.system.proxy;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import phasor.cluster.NodeProcess;

/** A proxy for each node of a cluster: {@code Clusters.spec().route(proxies::route).start()}. */
public final class Proxies implements AutoCloseable {
  private final Map<String, Proxy> byNode = new ConcurrentHashMap<>();

  public URI route(NodeProcess node) {
    return of(node).url();
  }

  public Proxy of(NodeProcess node) {
    return byNode.computeIfAbsent(node.name(), name -> new Proxy(node.url()));
  }

  /** Gives every proxy this one handler. */
  public <H extends Handler> H useAll(H handler) {
    byNode.values().forEach(proxy -> proxy.use(handler));
    return handler;
  }

  @Override
  public void close() {
    byNode.values().forEach(Proxy::close);
  }
}
