package phasor.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The flags of every JVM in the local cluster. A spec's own flags follow these, and so win. */
final class JvmFlags {
  private JvmFlags() {}

  static List<String> of(Role role, int nodes) throws IOException {
    List<String> flags = new ArrayList<>(compilerFlags());
    flags.add("--add-modules=jdk.incubator.vector");
    flags.add("-Xmx" + heapMegabytes(role, nodes, machineMegabytes()) + "m");
    // From the default of 21 MB, loading classes would set off several full collections.
    flags.add("-XX:MetaspaceSize=128m");
    // On few cores this thread only competes with the start, and much that it loads is never used.
    flags.add("-Dspring.backgroundpreinitializer.ignore=true");
    if (role == Role.NODE) {
      // Shares are large, long-lived arrays. G1 would round each up to whole regions, and copy
      // more.
      flags.addAll(List.of("-XX:+UseSerialGC", "-Xmn32m", "-XX:PretenureSizeThreshold=3m"));
      // The default would let garbage grow to two thirds of the shares' size.
      flags.add("-XX:MinHeapFreeRatio=15");
      // Unrolled, the kernels' 512-bit loops can take twice as long to read a block from memory.
      flags.add("-XX:LoopMaxUnroll=1");
    }
    if (role == Role.NODE && Platform.isLinux()) {
      // A round streams through a whole share, which on small pages keeps missing the TLB.
      flags.add("-XX:+UseTransparentHugePages");
    }
    return flags;
  }

  private static List<String> compilerFlags() throws IOException {
    try (InputStream file =
        Objects.requireNonNull(JvmFlags.class.getResourceAsStream("compiler-flags"))) {
      return new String(file.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("-"))
          .toList();
    }
  }

  /** The nodes split three fifths of the memory, and the master gets a fifth, up to 4 GB. */
  static long heapMegabytes(Role role, int nodes, long machineMegabytes) {
    return switch (role) {
      case MASTER -> Math.max(512, Math.min(4096, machineMegabytes / 5));
      case NODE -> Math.max(256, machineMegabytes * 3 / 5 / nodes);
    };
  }

  private static long machineMegabytes() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize()
        >> 20;
  }
}
