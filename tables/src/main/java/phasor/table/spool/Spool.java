package phasor.table.spool;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.function.LongConsumer;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Scratch bytes that are appended once and can then be read from any position, by any thread.
 *
 * <p>What outgrows a small buffer goes to a file under AES-CTR, with a key that exists only in this
 * object. The file loses its name as it is opened, so the system frees it even after a crash.
 */
public final class Spool implements AutoCloseable {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int BUFFER = 1 << 16;
  private static final int BLOCK = 16;

  private final @Nullable Path directory;
  private final byte[] tail = new byte[BUFFER];
  private int tailLength;
  private long flushed;
  private @Nullable Disk disk;

  public Spool(@Nullable Path directory) {
    this.directory = directory;
  }

  public synchronized long size() {
    return flushed + tailLength;
  }

  public synchronized void append(byte[] bytes, int length) {
    for (int done = 0; done < length; ) {
      if (tailLength == BUFFER) {
        flush();
      }
      int step = Math.min(length - done, BUFFER - tailLength);
      System.arraycopy(bytes, done, tail, tailLength, step);
      tailLength += step;
      done += step;
    }
  }

  /** Appends all of a stream, unless {@code checkSize} refuses a size that it would reach. */
  public void append(InputStream in, LongConsumer checkSize) throws IOException {
    byte[] buffer = new byte[BUFFER / 4];
    for (int length; (length = in.read(buffer)) >= 0; ) {
      checkSize.accept(size() + length);
      append(buffer, length);
    }
  }

  public synchronized void read(long position, byte[] into, int at, int length) {
    Objects.checkFromIndexSize(position, length, size());
    int fromDisk = (int) Math.max(0, Math.min(length, flushed - position));
    try {
      for (int done = 0; done < fromDisk; done += BUFFER) {
        int step = Math.min(BUFFER, fromDisk - done);
        Objects.requireNonNull(disk).read(position + done, into, at + done, step);
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new SpoolException(e);
    }
    if (fromDisk < length) {
      int start = (int) (position + fromDisk - flushed);
      System.arraycopy(tail, start, into, at + fromDisk, length - fromDisk);
    }
  }

  /** Up to {@code length} bytes; fewer at the end. */
  public byte[] read(long position, int length) {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(length, size() - position))];
    read(Math.min(position, size()), bytes, 0, bytes.length);
    return bytes;
  }

  public InputStream stream(long from, long to) {
    return new InputStream() {
      private long position = from;

      @Override
      public int read() {
        return position < to ? Spool.this.read(position++, 1)[0] & 0xff : -1;
      }

      @Override
      public int read(byte[] into, int at, int wanted) {
        int length = (int) Math.min(wanted, to - position);
        Spool.this.read(position, into, at, length);
        position += length;
        return length == 0 && wanted > 0 ? -1 : length;
      }
    };
  }

  @Override
  public synchronized void close() {
    try {
      if (disk != null) {
        disk.file.close();
      }
    } catch (IOException e) {
      System.getLogger(Spool.class.getName())
          .log(System.Logger.Level.WARNING, "An upload's spool did not close", e);
    }
  }

  private void flush() {
    try {
      if (disk == null) {
        disk = new Disk(directory);
      }
      disk.write(flushed, tail);
    } catch (IOException | GeneralSecurityException e) {
      throw new SpoolException(e);
    }
    flushed += BUFFER;
    tailLength = 0;
  }

  private static final class Disk {
    private final FileChannel file;
    private final SecretKeySpec key;
    private final Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
    private final ByteBuffer encrypted = ByteBuffer.allocate(BUFFER);

    Disk(@Nullable Path directory) throws IOException, GeneralSecurityException {
      byte[] secret = new byte[32];
      RANDOM.nextBytes(secret);
      key = new SecretKeySpec(secret, "AES");
      Path parent = directory == null ? Path.of(System.getProperty("java.io.tmpdir")) : directory;
      Path path = Files.createTempFile(parent, "phasor-", ".spool");
      file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    }

    void write(long position, byte[] plain) throws IOException, GeneralSecurityException {
      seek(position).doFinal(plain, 0, plain.length, encrypted.array());
      for (encrypted.clear(); encrypted.hasRemaining(); ) {
        file.write(encrypted, position + encrypted.position());
      }
    }

    void read(long position, byte[] into, int at, int length)
        throws IOException, GeneralSecurityException {
      for (encrypted.clear().limit(length); encrypted.hasRemaining(); ) {
        if (file.read(encrypted, position + encrypted.position()) < 0) {
          throw new EOFException();
        }
      }
      seek(position).doFinal(encrypted.array(), 0, length, into, at);
    }

    /** The key stream from this position. Each position is written once, so none is used twice. */
    private Cipher seek(long position) throws GeneralSecurityException {
      byte[] counter = ByteBuffer.allocate(BLOCK).putLong(Long.BYTES, position / BLOCK).array();
      cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(counter));
      cipher.update(counter, 0, (int) (position % BLOCK));
      return cipher;
    }
  }
}
