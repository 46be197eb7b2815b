package phasor.benchmarks.speed;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import phasor.benchmarks.mnist.Mnist;
import phasor.client.PhasorClient;
import phasor.client.Upload;

/**
 * Labelled images of one byte to a pixel.
 *
 * @param labels from 0 up
 */
record Images(byte[] pixels, int[] labels) {
  static final int PIXELS = Mnist.PIXELS;
  static final int PAPER_ROWS = 12_396;

  static Images of(Mnist mnist) {
    ByteBuffer pixels = ByteBuffer.allocate(mnist.rows() * PIXELS);
    mnist.images().forEach(pixels::put);
    return new Images(pixels.array(), mnist.labels());
  }

  /** Dense noise, in which each class brightens its own pixels a little. */
  static Images dense(int rows, int classes) {
    Random random = new Random(rows);
    int[] labels = random.ints(rows, 0, classes).toArray();
    byte[] pixels = new byte[rows * PIXELS];
    for (int i = 0; i < pixels.length; i++) {
      boolean own = i % PIXELS % classes == labels[i / PIXELS];
      pixels[i] = (byte) (1 + random.nextInt(240) + (own ? 12 : 0));
    }
    return new Images(pixels, labels);
  }

  int rows() {
    return labels.length;
  }

  Images first(int rows) {
    return new Images(Arrays.copyOf(pixels, rows * PIXELS), Arrays.copyOf(labels, rows));
  }

  /** The same images in two classes. */
  Images oddAgainstEven() {
    return new Images(pixels, Arrays.stream(labels).map(label -> label % 2).toArray());
  }

  PlainLoops plain() {
    double[] x = new double[pixels.length];
    Arrays.setAll(x, i -> pixels[i] & 0xff);
    return new PlainLoops(x, rows(), PIXELS);
  }

  byte[] labelBytes() {
    byte[] digits = new byte[rows()];
    for (int i = 0; i < digits.length; i++) {
      digits[i] = (byte) labels[i];
    }
    return digits;
  }

  /** Uploads them as IDX, and gives the dataset's id. */
  String upload(PhasorClient phasor) throws IOException {
    Path images = idx(pixels, rows(), 28, 28);
    Path classes = idx(labelBytes(), rows());
    try {
      return phasor.upload(Upload.of(images).labels(classes)).id();
    } finally {
      Files.delete(images);
      Files.delete(classes);
    }
  }

  private static Path idx(byte[] values, int... shape) throws IOException {
    Path file = Files.createTempFile("phasor-bench", ".idx");
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeInt(0x800 | shape.length);
      for (int length : shape) {
        out.writeInt(length);
      }
      out.write(values);
    }
    return file;
  }
}
