package phasor.cli.credentials;

import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What the credentials are for. It is kept beside them, so that a later run needs no options.
 *
 * @param parties where the master finds party-1, party-2 and so on: one address, whose name may
 *     resolve to many replicas, or one for each replica
 * @param masterHosts the names under which callers reach the master
 */
record Topology(int format, List<List<URI>> parties, boolean mutualTls, List<String> masterHosts) {
  static final int FORMAT = 1;

  /** The master's names under Compose, in Kubernetes from any namespace, and through a tunnel. */
  static final List<String> USUAL_MASTER_HOSTS =
      List.of(
          "master",
          "master.phasor",
          "master.phasor.svc",
          "master.phasor.svc.cluster.local",
          "localhost",
          "127.0.0.1");

  static final Topology NEW = new Topology(FORMAT, List.of(), false, USUAL_MASTER_HOSTS);

  private static final String HOST = "[A-Za-z0-9]([A-Za-z0-9.-]*[A-Za-z0-9])?|[0-9A-Fa-f:]+";

  static String name(int index) {
    return "party-" + (index + 1);
  }

  /** The name that a party has in Compose, and in the master's own Kubernetes namespace. */
  static List<URI> usualAddress(int index) {
    return List.of(URI.create("https://" + name(index) + ":8443"));
  }

  /** The names on a party's certificate. */
  List<String> hosts(int index) {
    return parties.get(index).stream().map(Topology::host).distinct().toList();
  }

  private static String host(URI address) {
    return String.valueOf(address.getHost()).replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
  }

  void validate() {
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < parties.size(); i++) {
      List<URI> addresses = parties.get(i);
      addresses.forEach(Topology::validate);
      if (Set.copyOf(addresses).size() < addresses.size()) {
        throw new IllegalArgumentException("An address of " + name(i) + " is listed twice.");
      }
      for (String host : hosts(i)) {
        if (!taken.add(host)) {
          throw new IllegalArgumentException(
              "Two parties are at %s, so each could pass for the other. Give each its own host name."
                  .formatted(host));
        }
      }
    }
    for (String host : masterHosts) {
      if (!host.matches(HOST)) {
        throw new IllegalArgumentException(host + " is not a host name or an IP address.");
      }
    }
  }

  private static void validate(URI address) {
    if (address.getHost() == null
        || !address.toString().matches("https://[^/?#@]+/?")
        || address.getPort() > 65_535) {
      throw new IllegalArgumentException(
          "\"" + address + "\" is not of the form https://HOST:PORT.");
    }
  }
}
