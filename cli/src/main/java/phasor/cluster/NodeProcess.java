package phasor.cluster;

import java.nio.file.Path;
import java.util.Map;

/** A compute node: a party, or one replica of it. */
public final class NodeProcess extends ServiceProcess {
  private final String party;

  NodeProcess(Workspace workspace, String name, String party) {
    super(workspace, name, Role.NODE, Ports.free());
    this.party = party;
  }

  public String party() {
    return party;
  }

  @Override
  public String token() {
    return workspace.dataDir().token(party);
  }

  /** Where the node keeps its shares. */
  public Path dataDir() {
    return folder().resolve("data");
  }

  @Override
  String apiProbe() {
    return "/identity";
  }

  @Override
  Map<String, String> settings() {
    return Map.of(
        "phasor.node.party", party,
        "phasor.node.tokens", token(),
        "phasor.node.data-dir", folder().relativize(dataDir()).toString());
  }
}
