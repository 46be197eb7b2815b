package phasor.cli;

import java.util.Objects;
import phasor.client.NodeStatus;
import phasor.client.PhasorClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "nodes", description = "List the nodes and their health; or lift a quarantine.")
final class NodesCommand extends ClientCommand {
  @Override
  public void run() {
    TextTable table = new TextTable("lllll", "node", "party", "state", "kernel", "address");
    list(
        "nodes",
        NodeStatus.class,
        Integer.MAX_VALUE,
        table,
        node ->
            table.row(
                node.name(),
                node.party(),
                node.state(),
                Objects.toString(node.kernel(), ""),
                node.url()));
  }

  @Command(
      name = "release",
      description = "Lift the quarantine of a node that gave a wrong answer.")
  void release(@Parameters(paramLabel = "NAME") String name) {
    connected(master -> master.client().delete(PhasorClient.path("nodes", name) + "/quarantine"));
    terminal.note(name + " is out of quarantine.");
  }
}
