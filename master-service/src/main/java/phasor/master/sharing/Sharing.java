package phasor.master.sharing;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.matrix.ColumnScale;
import phasor.plan.ShareEncoding;
import phasor.scheme.Dealer;
import phasor.scheme.SeededDealer;
import phasor.wire.FrameHeader;

/**
 * One way that a table was shared. It never changes: one noise under two encodings gives the data
 * away, so any change is a new sharing with a new key. It is stored as JSON.
 *
 * @param version the dealer's version
 * @param parties the name of the party at each point
 * @param scales a digest of the column scales that the secrets were made with
 * @param layers how many sharings are summed in the shares: one, and one for each refresh
 * @param extent null, for whole, in a sharing of release 0.1.0
 */
public record Sharing(
    UUID id,
    int version,
    ShareEncoding encoding,
    List<String> parties,
    int rows,
    int columns,
    int blockRows,
    String scales,
    boolean sharesOnly,
    int layers,
    @Nullable Extent extent) {

  /** How much of their shares the parties are given. */
  public enum Extent {
    /** X + A and X − A for two parties, and the key of A for the other two. */
    HALF,
    WHOLE
  }

  /** A block takes just under 4 MiB of a node's memory, which fills whole heap regions. */
  private static final int BLOCK_BYTES = (1 << 22) - 1024;

  /** A small table is still split, so that replicas can divide it. */
  private static final int LEAST_BLOCKS = 12;

  private static final int LEAST_BLOCK_ROWS = 64;

  public static Sharing of(
      ShareableTable table, ShareEncoding encoding, List<String> parties, boolean sharesOnly) {
    return of(table, encoding, parties, sharesOnly, Dealer.VERSION, Extent.WHOLE);
  }

  /**
   * A sharing whose imaginary parts travel as keys. A kept key would undo a refresh, so it is never
   * shares-only.
   */
  public static Sharing seeded(
      ShareableTable table, ShareEncoding encoding, List<String> parties, Extent extent) {
    return of(table, encoding, parties, false, SeededDealer.VERSION, extent);
  }

  private static Sharing of(
      ShareableTable table,
      ShareEncoding encoding,
      List<String> parties,
      boolean sharesOnly,
      int version,
      Extent extent) {
    long rowBytes =
        (extent == Extent.HALF ? 1L : 2L)
            * Double.BYTES
            * Math.max(1, encoding.frameLimbs())
            * table.columns();
    int wanted = Math.max(LEAST_BLOCK_ROWS, (table.rows() - 1) / LEAST_BLOCKS + 1);
    int blockRows = (int) Math.max(1, Math.min(wanted, BLOCK_BYTES / rowBytes));
    return new Sharing(
        UUID.randomUUID(),
        version,
        encoding,
        parties,
        table.rows(),
        table.columns(),
        blockRows,
        digest(table.scales()),
        sharesOnly,
        1,
        extent);
  }

  /** The next generation of the same secrets. */
  public Sharing successor(int nextLayers) {
    return new Sharing(
        UUID.randomUUID(),
        Dealer.VERSION,
        encoding,
        parties,
        rows,
        columns,
        blockRows,
        scales,
        sharesOnly,
        nextLayers,
        extent);
  }

  /**
   * This sharing with the parties' whole shares. It must be dealt with the same key, and differs in
   * nothing that the noise depends on. Its new id only tells the nodes' old blocks from their new.
   */
  public Sharing completed() {
    return new Sharing(
        UUID.randomUUID(),
        version,
        encoding,
        parties,
        rows,
        columns,
        blockRows,
        scales,
        sharesOnly,
        layers,
        Extent.WHOLE);
  }

  public boolean halfDealt() {
    return extent == Extent.HALF;
  }

  public boolean seeded() {
    return version == SeededDealer.VERSION;
  }

  /** Whether dealing this table again would give the very shares that were dealt before. */
  public boolean repeatableFrom(ShareableTable table) {
    return (version == Dealer.VERSION || seeded())
        && rows == table.rows()
        && scales.equals(digest(table.scales()));
  }

  private static String digest(List<ColumnScale> scales) {
    ByteBuffer bytes = ByteBuffer.allocate(scales.size() * (Double.BYTES + Integer.BYTES));
    scales.forEach(scale -> bytes.putDouble(scale.mean()).putInt(scale.exponent()));
    return HexFormat.of().formatHex(Checksums.sha256(bytes.array()));
  }

  public List<Integer> points() {
    return IntStream.range(0, parties.size()).boxed().toList();
  }

  public int blocks() {
    return (rows - 1) / blockRows + 1;
  }

  public int firstRow(int block) {
    return block * blockRows;
  }

  public int rowsIn(int block) {
    return Math.min(blockRows, rows - firstRow(block));
  }

  /** The shape of a block once any noise in it is drawn. */
  public FrameHeader shape(int block) {
    return new FrameHeader(rowsIn(block), columns, encoding.frameLimbs(), !halfDealt());
  }

  @Override
  public String toString() {
    return "sharing " + id;
  }
}
