package phasor.master.database;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/**
 * Cuts a large value into rows, because Postgres needs several times a row's size in memory to
 * store or send it. Encrypt first: the cipher then notices a piece that is lost or out of place.
 */
public final class Pieces {
  /** The most bytes in one row. */
  public static final int SIZE = 8 << 20;

  private Pieces() {}

  /** Piece 0, which for most values is all of it. */
  public static byte[] first(byte[] value) {
    return value.length <= SIZE ? value : piece(value, 0);
  }

  /** Hands over each later piece with its number. */
  public static void forEachAfterFirst(byte[] value, ObjIntConsumer<byte[]> store) {
    for (int number = 1; (long) number * SIZE < value.length; number++) {
      store.accept(piece(value, number), number);
    }
  }

  /** The value with these pieces, or empty if there are none. */
  public static Optional<byte[]> join(List<byte[]> inOrder) {
    if (inOrder.size() <= 1) {
      return inOrder.stream().findFirst();
    }
    ByteBuffer value = ByteBuffer.allocate(inOrder.stream().mapToInt(piece -> piece.length).sum());
    inOrder.forEach(value::put);
    return Optional.of(value.array());
  }

  private static byte[] piece(byte[] value, int number) {
    int from = number * SIZE;
    return Arrays.copyOfRange(value, from, from + Math.min(SIZE, value.length - from));
  }
}
