package phasor.master.party;

/** A call to a node that gave no usable answer. */
public final class NodeFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Kind {
    /** No connection, or an error. */
    DOWN,
    /** No answer in time, or none long after the other parties gave theirs. */
    SLOW,
    /** It lacks a block. */
    MISSING,
    /** It found a block damaged, and dropped it. */
    DAMAGED,
    /** It will not do this, as when its disk is full. */
    REFUSED,
    /** An answer that no honest node gives. */
    WRONG
  }

  private final transient NodeClient node;
  private final Kind kind;

  public NodeFault(NodeClient node, Kind kind, String what) {
    super(node.name() + " " + what, null, false, false);
    this.node = node;
    this.kind = kind;
  }

  public NodeClient node() {
    return node;
  }

  public Kind kind() {
    return kind;
  }
}
