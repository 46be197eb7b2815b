package phasor.master.party;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import phasor.master.http.BadSetting;

/**
 * The parties. They come from here alone: no API call makes the master contact a new address.
 *
 * @param insecurePlainHttp allows plain HTTP to a node off loopback
 * @param partyWait how long work waits for enough parties before it fails
 * @param replicaGrace how long a party waits for a missing replica before its blocks are moved
 * @param answerTimeout how long a round may take when no party at all has answered it
 * @param probeInterval how often each node is asked who it is; repairs are looked for a third as
 *     often
 */
@ConfigurationProperties("phasor")
record PartySettings(
    @DefaultValue List<PartySetting> parties,
    @DefaultValue("false") boolean insecurePlainHttp,
    @DefaultValue("30s") Duration partyWait,
    @DefaultValue("2m") Duration replicaGrace,
    @DefaultValue("10m") Duration answerTimeout,
    @DefaultValue("1s") Duration probeInterval) {
  private static final String LOOPBACK = "localhost|127(\\.\\d{1,3}){3}|\\[::1]";

  /**
   * One trust domain. Its token is read by {@code PartyTokens}.
   *
   * @param service in place of {@code nodes}: a URL whose host name resolves to every replica
   * @param sslBundle what to trust in its nodes' certificates, and a key for mutual TLS
   */
  record PartySetting(
      @DefaultValue("") String name,
      @DefaultValue List<NodeSetting> nodes,
      @Nullable URI service,
      @Nullable String sslBundle) {
    @Override
    public String toString() {
      return name;
    }
  }

  record NodeSetting(@DefaultValue("") String name, @DefaultValue("") URI url) {}

  /** Not in the constructor, since Spring would print the values that it failed to bind. */
  void validate() {
    if (partyWait.isNegative()
        || replicaGrace.isNegative()
        || answerTimeout.toMillis() < 1
        || probeInterval.toMillis() < 1) {
      throw new BadSetting(
          "phasor.party-wait, replica-grace, answer-timeout or probe-interval is out of range.",
          "Make each a positive time, such as 30s.");
    }
    Set<String> names = new HashSet<>();
    Set<String> nodeNames = new HashSet<>();
    Set<String> addresses = new HashSet<>();
    for (PartySetting party : parties) {
      String name = party.name();
      requireName(name, names, "party");
      List<URI> urls = new ArrayList<>(party.nodes().stream().map(NodeSetting::url).toList());
      if (urls.isEmpty() == (party.service() == null)) {
        throw new BadSetting(
            "Party " + name + " needs either nodes or a service.", "Set exactly one of the two.");
      }
      if (party.service() != null) {
        urls.add(party.service());
      }
      party.nodes().forEach(node -> requireName(node.name(), nodeNames, "node"));
      urls.forEach(url -> requireAddress(name, url, addresses));
    }
  }

  private static void requireName(String name, Set<String> taken, String kind) {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,62}") || !taken.add(name)) {
      throw new BadSetting(
          "The " + kind + " name \"" + name + "\" is missing, malformed or used twice.",
          "Give each " + kind + " its own name of letters, digits, dots and dashes.");
    }
  }

  private void requireAddress(String party, @Nullable URI url, Set<String> taken) {
    if (url == null
        || url.getHost() == null
        || url.getUserInfo() != null
        || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
      throw new BadSetting(
          "Party " + party + " has an address that is not a plain HTTP or HTTPS URL.",
          "Write it as https://HOST:PORT.");
    }
    if (url.getScheme().equals("http") && !insecurePlainHttp && !url.getHost().matches(LOOPBACK)) {
      throw new BadSetting(
          "Party %s is at %s, over plain HTTP off loopback. Whoever reads two parties' links reads the data."
              .formatted(party, url),
          "Use https, or set phasor.insecure-plain-http=true if the network is encrypted"
              + " otherwise.");
    }
    if (!taken.add(url.toString().replaceFirst("/+$", ""))) {
      throw new BadSetting(
          "The node at " + url + " is listed twice.",
          "List it once: a node with two shares is two colluders.");
    }
  }
}
