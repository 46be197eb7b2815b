package phasor.node;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * A node's settings.
 *
 * @param party the party whose share this node holds
 * @param tokens the bearer tokens that it accepts
 * @param tokenFile more of them, as {@code name=token} lines that may change while it runs
 * @param studyKeyFile the party's secret for studies; by default {@code study.key} in the data
 *     directory
 * @param sharedStudyKeyFile used in its place if it exists, and never made
 * @param memoryBudget the most memory for blocks; by default half the heap
 * @param diskBudget the most disk for blocks; by default all there is
 * @param frameLimit the largest frame, sent or asked for; by default an eighth of the heap
 * @param scrubInterval the pause between looks for lost and damaged files; 0 for none
 */
@ConfigurationProperties("phasor.node")
public record NodeSettings(
    @DefaultValue("") String party,
    @DefaultValue List<String> tokens,
    @Nullable Path tokenFile,
    @DefaultValue("phasor-node") String dataDir,
    @Nullable Path studyKeyFile,
    @Nullable Path sharedStudyKeyFile,
    @Nullable DataSize memoryBudget,
    @Nullable DataSize diskBudget,
    @Nullable DataSize frameLimit,
    @DefaultValue("2s") Duration scrubInterval) {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final long LARGEST_FRAME = 1 << 30;

  public NodeSettings {
    if (party.isBlank() || party.contains("${")) {
      throw new BadSetting(
          "This node does not know its party.",
          "Set phasor.node.party to the name that the master has for it, such as party-1.");
    }
    if (memoryBudget != null && memoryBudget.toBytes() > HEAP) {
      throw new BadSetting(
          "phasor.node.memory-budget is more than the heap of %d MB.".formatted(HEAP >> 20),
          "Lower it, or give Java more with -Xmx.");
    }
  }

  public long memoryBytes() {
    return memoryBudget == null ? HEAP / 2 : memoryBudget.toBytes();
  }

  public long diskBytes() {
    return diskBudget == null ? Long.MAX_VALUE : diskBudget.toBytes();
  }

  public long frameBytes() {
    return Math.min(LARGEST_FRAME, frameLimit == null ? HEAP / 8 : frameLimit.toBytes());
  }

  @Override
  public String toString() {
    return "the settings of a node of " + party;
  }
}
