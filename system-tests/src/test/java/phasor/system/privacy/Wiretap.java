package phasor.system.privacy;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import phasor.cluster.NodeProcess;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.privacy.RecordedJob.Sent;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Proxies;

/** Seven real parties, each behind a proxy that keeps every request. */
final class Wiretap implements AutoCloseable {
  static final int PARTIES = 7;

  private final Proxies proxies = new Proxies();
  private final Queue<Sent> sent = new ConcurrentLinkedQueue<>();
  private volatile Handler handler = Handler.FORWARD;
  private volatile Predicate<Sent> failing = call -> false;

  final LocalCluster cluster;
  final Api api;

  Wiretap() {
    this(Clusters.spec().brief().parties(PARTIES));
  }

  Wiretap(ClusterSpec spec) {
    cluster = spec.route(node -> proxies.route(tapped(node))).start();
    api = Api.of(cluster.master());
  }

  private NodeProcess tapped(NodeProcess node) {
    int party = Integer.parseInt(node.party().replace("party-", "")) - 1;
    proxies
        .of(node)
        .use(
            (request, upstream) -> {
              Sent call = new Sent(party, request);
              sent.add(call);
              if (failing.test(call)) {
                throw new IOException("cut");
              }
              return handler.handle(request, upstream);
            });
    return node;
  }

  /** What becomes of later requests once they are recorded. */
  void use(Handler next) {
    handler = next;
  }

  /** Cuts the connection of each later request that matches, once it is recorded. */
  void failWhen(Predicate<Sent> matches) {
    failing = matches;
  }

  /** Every request so far, in order of arrival. */
  List<Sent> all() {
    return List.copyOf(sent);
  }

  List<Sent> during(Runnable action) {
    int before = sent.size();
    action.run();
    return sent.stream().skip(before).toList();
  }

  /** Runs a job under a profile with these fields. */
  RecordedJob run(String type, Map<String, ?> profile, Map<String, ?> fields) {
    // With every party up, they stand at the points in the order of their numbers.
    cluster.master().awaitNodes();
    Map<String, Object> job = new HashMap<>(fields);
    job.put("profile", api.profile(profile));
    String[] id = new String[1];
    List<Sent> requests =
        during(
            () -> {
              id[0] = api.submit(type, job);
              api.result(id[0]);
            });
    return new RecordedJob(api.job(id[0]).get("plan"), requests);
  }

  /** Logistic regression by so many steps of gradient descent. */
  RecordedJob train(String dataset, Map<String, ?> profile, int steps) {
    return run(
        "logistic-regression",
        profile,
        Map.of("dataset", dataset, "optimizer", "gradient-descent", "iterations", steps));
  }

  /** Three steps of Algorithm 2, which needs all four whole shares. */
  RecordedJob trainInOneRound(String dataset) {
    return run(
        "logistic-regression",
        Map.of(),
        Map.of(
            "dataset",
            dataset,
            "protocol",
            "one-round",
            "optimizer",
            "gradient-descent",
            "iterations",
            3));
  }

  /** The polynomial s^degree on [-1, 1]. */
  RecordedJob power(double[] values, Map<String, ?> profile, int degree) {
    double[] coefficients = new double[degree + 1];
    coefficients[degree] = 1;
    return run(
        "polynomial", profile, Map.of("values", values, "coefficients", coefficients, "range", 1));
  }

  /** A table of four columns whose upper half has one value and label, and its lower another. */
  String upload(int rows, double upper, double lower) {
    String csv =
        "a,b,c,d,y\n"
            + ((upper + ",").repeat(4) + "0\n").repeat(rows / 2)
            + ((lower + ",").repeat(4) + "1\n").repeat(rows / 2);
    return api.upload(csv, "label=y");
  }

  static double[] halves(int size, double first, double second) {
    return IntStream.range(0, size).mapToDouble(i -> i < size / 2 ? first : second).toArray();
  }

  @Override
  public void close() {
    try (proxies) {
      cluster.close();
    }
  }
}
