package phasor.master.party;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import phasor.master.audit.AuditLog;
import phasor.master.http.ApiException;
import phasor.master.http.Page;
import phasor.master.http.Paging;

/** Serves the nodes' health. */
@RestController
@Tag(name = "Nodes")
class NodeController {
  @Schema(name = "Node")
  record View(
      String name,
      String party,
      String url,
      @Schema(allowableValues = {"up", "down", "quarantined"}) String state,
      @Schema(description = "`vector` or `scalar`; null until the node has answered.")
          @Nullable String kernel,
      @Schema(description = "The key by which a study's plan names its party.")
          @Nullable String studyKey,
      @Schema(description = "Why it is not up, or is given no work.") @Nullable String detail) {
    static View of(NodeClient node) {
      String quarantine = node.party().quarantine();
      String trouble = node.trouble();
      String idle = trouble == null ? node.party().awaiting() : node.name() + " " + trouble;
      NodeClient.Identity identity = node.identity();
      return new View(
          node.name(),
          node.party().name(),
          node.url().toString(),
          quarantine != null ? "quarantined" : trouble != null ? "down" : "up",
          identity == null ? null : identity.kernel(),
          node.studyKey(),
          quarantine != null ? quarantine : idle);
    }
  }

  private final Parties parties;
  private final AuditLog audit;

  NodeController(Parties parties, AuditLog audit) {
    this.parties = parties;
    this.audit = audit;
  }

  @GetMapping("/api/v1/nodes")
  @Operation(summary = "List the nodes of every party, with their health")
  Page<View> listNodes(Paging paging) {
    List<View> nodes =
        parties.all().stream().flatMap(party -> party.nodes().stream()).map(View::of).toList();
    // Pages run from high positions to low, so the first node gets the highest.
    List<Integer> indices =
        IntStream.range(0, nodes.size())
            .filter(index -> nodes.size() - index < paging.before())
            .boxed()
            .toList();
    return paging.page(indices, index -> nodes.size() - index, nodes::get);
  }

  @DeleteMapping("/api/v1/nodes/{name}/quarantine")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Lift the quarantine of a node's party")
  void liftQuarantine(
      @Parameter(description = "A node's or a party's name.", example = "node-1") @PathVariable
          String name) {
    Party party =
        parties.all().stream()
            .filter(
                p ->
                    p.name().equals(name)
                        || p.nodes().stream().anyMatch(n -> n.name().equals(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    ApiException.notFound(
                        "No node or party has that name. GET /nodes lists them."));
    audit.record("quarantine.lift", party.name());
    parties.lift(party);
  }
}
