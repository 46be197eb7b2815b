package phasor.cluster;

/** The folder, ports and settings that the processes of one cluster share. */
record Workspace(ClusterSpec spec, DataDir dataDir, Processes processes, Cache cache, int nodes) {
  /** See {@link Processes#mark}. */
  String mark() {
    return Processes.mark(dataDir.path());
  }
}
