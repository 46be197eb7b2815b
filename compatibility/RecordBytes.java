import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import phasor.plan.*;
import phasor.scheme.*;
import phasor.share.*;
import phasor.wire.Frames;

/** Writes frames and dealt shares. It runs on a release's classes, and so uses their names. */
public final class RecordBytes {
  private RecordBytes() {}

  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    frames(Files.createDirectories(Path.of(args[0], "frames")));
    Files.write(Path.of(args[0], "dealer-1.csv"), dealt());
  }

  private static void frames(Path folder) throws IOException {
    double[] limbs = {1, -2, 3, 0x1p51 - 1, -0x1p51, 0, 7, 8, -9, 10, 11, 12};
    Share wide = new WideMatrix(3, 1, 2, true, limbs);
    Share doubles = new FloatMatrix(1, 2, true, new double[] {0.1, -1e300, 5e-324, 4});
    Share real = new WideMatrix(1, 1, 1, false, new double[] {-5});
    Files.write(folder.resolve("wide.bin"), Frames.toBytes(wide));
    Files.write(folder.resolve("float64.bin"), Frames.toBytes(doubles));
    Files.write(folder.resolve("real.bin"), Frames.toBytes(real));
    for (Operation operation : Operation.values()) {
      var inline = new Evaluation(operation, new Evaluation.Inline(wide), real, 3, true);
      Files.write(folder.resolve(operation + ".bin"), Frames.toBytes(inline));
    }
    var stored = new Evaluation.Stored(new UUID(0x0123456789abcdefL, -2), List.of(0, 70_000));
    Files.write(
        folder.resolve("stored.bin"),
        Frames.toBytes(new Evaluation(Operation.TIMES, stored, doubles, 1, false)));
  }

  private static List<String> dealt() throws NoSuchAlgorithmException {
    List<String> lines = new ArrayList<>();
    lines.add("points,colluders,ratio,truncation,wide,secretBits,gridBits,limbs,guardLimbs,layers,sha256");
    for (int[] shape : new int[][] {{1, 4}, {1, 3}, {2, 5}, {3, 7}}) {
      var wide = new Profile(shape[0], 1e-15, null, 10, 1e-12, Profile.Arithmetic.WIDE);
      var weak = new Profile(shape[0], null, 100.0, 8, 1e-3, Profile.Arithmetic.FLOAT64);
      var work = Workload.of(0, Operation.TIMES);
      lines.add(dealt(Planner.encoding(wide, shape[1], 50, 25, work, false)));
      lines.add(dealt(Planner.encoding(wide, shape[1], 50, 25, work, true)));
      lines.add(dealt(Encoding.float64(Noise.meeting(weak, shape[1]))));
    }
    return lines.stream().distinct().toList();
  }

  private static String dealt(Encoding e) throws NoSuchAlgorithmException {
    byte[] key = new byte[32];
    IntStream.range(0, key.length).forEach(i -> key[i] = (byte) i);
    Noise noise = e.noise();
    Dealer dealer = new Dealer(e);
    WideMatrix secrets = dealer.secrets(50, 25, new Random(1).doubles(1250, -1, 1).toArray());
    MessageDigest sha = MessageDigest.getInstance("SHA-256");
    List<Integer> points = IntStream.range(0, noise.points()).boxed().toList();
    dealer.shares(secrets, NoiseKey.restore(key), 3, points).forEach(y -> sha.update(Frames.toBytes(y)));
    return "%s,%s,%s,%s,%s,%s,%s,%s,%s,%s,%s".formatted(
        noise.points(), noise.colluders(), noise.ratio(), noise.truncation(), e.wide(), e.secretBits(),
        e.gridBits(), e.limbs(), e.guardLimbs(), e.layers(), HexFormat.of().formatHex(sha.digest()));
  }
}
