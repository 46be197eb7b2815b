package phasor.wire;

import phasor.share.Share;

/** A share frame that is filled a run of entries at a time, while each run is still in cache. */
public final class FrameBuffer {
  private final FrameHeader header;
  private final int start;
  private final byte[] bytes;

  public FrameBuffer(FrameHeader header) {
    this(header, 0);
  }

  /** A frame that starts after {@code start} bytes, which are left to the caller. */
  public FrameBuffer(FrameHeader header, int start) {
    this.header = header;
    this.start = start;
    this.bytes = new byte[Math.toIntExact(start + header.frameBytes())];
    byte[] head = new byte[FrameHeader.BYTES];
    header.write(head);
    System.arraycopy(head, 0, bytes, start, head.length);
  }

  public FrameHeader header() {
    return header;
  }

  /** Puts a run's entries from entry {@code offset} on. Only the last run's length may be odd. */
  public void put(int offset, Share run) {
    int entries = header.rows() * header.columns();
    int end = offset + run.size();
    if (offset % 2 != 0
        || (end != entries && (end > entries || end % 2 != 0))
        || run.planes() != header.planes()) {
      throw new IllegalArgumentException(run + " does not fit at entry " + offset + ".");
    }
    for (int plane = 0; plane < run.planes(); plane++) {
      long at =
          start + FrameHeader.BYTES + plane * header.bytesFor(entries) + header.bytesFor(offset);
      Packing.pack(header.limbs() > 0, run.data(), plane * run.size(), run.size(), bytes, (int) at);
    }
  }

  /** The frame. Not a copy. */
  public byte[] bytes() {
    return bytes;
  }
}
