package phasor.node.evaluate;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import phasor.kernel.Limbs;
import phasor.node.http.NodeApiException;
import phasor.share.FloatMatrix;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** A matrix that people can read. Wide integers are strings, since JSON tools round numbers. */
@Schema(
    name = "Matrix",
    description =
        "Rows of entries: all numbers for float64, or all decimal integers in strings for wide"
            + " arithmetic. A real matrix has no imaginary part.")
@JsonInclude(JsonInclude.Include.NON_NULL)
record JsonMatrix(
    @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @Nullable List<List<Object>> real,
    @Nullable List<List<Object>> imaginary) {
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]{1,1000}");

  static JsonMatrix of(Share share) {
    if (share instanceof WideMatrix wide) {
      return new JsonMatrix(
          part(share, (i, j) -> wide.real(i, j).toString()),
          share.complex() ? part(share, (i, j) -> wide.imaginary(i, j).toString()) : null);
    }
    return new JsonMatrix(plane(share, 0), share.complex() ? plane(share, share.size()) : null);
  }

  private static List<List<Object>> plane(Share share, int start) {
    return part(share, (i, j) -> finite(share.data()[start + i * share.columns() + j]));
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new NodeApiException(
          HttpStatus.UNPROCESSABLE_CONTENT,
          "The result overflows float64. Use smaller numbers, or wide integers in strings.");
    }
    return value;
  }

  private static List<List<Object>> part(Share shape, BiFunction<Integer, Integer, Object> entry) {
    return IntStream.range(0, shape.rows())
        .mapToObj(
            i -> IntStream.range(0, shape.columns()).mapToObj(j -> entry.apply(i, j)).toList())
        .toList();
  }

  /** The matrix, which errors call by the name of its {@code field}. */
  Share toShare(String field, long mostBytes) {
    if (real == null || real.isEmpty() || real.get(0) == null || real.get(0).isEmpty()) {
      throw NodeApiException.malformed(field + ".real needs at least one row with one entry.");
    }
    int rows = real.size();
    int columns = real.get(0).size();
    List<List<List<Object>>> parts = imaginary == null ? List.of(real) : List.of(real, imaginary);
    for (List<List<Object>> part : parts) {
      if (part.size() != rows || part.stream().anyMatch(r -> r == null || r.size() != columns)) {
        throw NodeApiException.malformed(
            field + " needs rows of one length, and parts of one shape.");
      }
    }
    List<Object> entries = parts.stream().flatMap(List::stream).flatMap(List::stream).toList();
    if (entries.stream().allMatch(JsonMatrix::isDouble)) {
      double[] data = entries.stream().mapToDouble(e -> ((Number) e).doubleValue()).toArray();
      return new FloatMatrix(rows, columns, imaginary != null, data);
    }
    if (entries.stream().allMatch(e -> e instanceof String s && INTEGER.matcher(s).matches())) {
      List<BigInteger> integers = entries.stream().map(e -> new BigInteger((String) e)).toList();
      return wide(rows, columns, integers, mostBytes);
    }
    throw NodeApiException.malformed(
        field + " must hold only finite numbers, or only strings of up to 1000 decimal digits.");
  }

  private static boolean isDouble(@Nullable Object entry) {
    return entry instanceof Number number && Double.isFinite(number.doubleValue());
  }

  private WideMatrix wide(int rows, int columns, List<BigInteger> entries, long mostBytes) {
    // Signed limbs reach a little less than half their modulus, hence the spare bit.
    int bits = entries.stream().mapToInt(BigInteger::bitLength).max().orElseThrow() + 1;
    int limbs = bits / Limbs.BITS + 1;
    if ((long) Double.BYTES * limbs * entries.size() > mostBytes) {
      throw new NodeApiException(
          HttpStatus.CONTENT_TOO_LARGE, "The matrix is too large for JSON. Send it as a frame.");
    }
    WideMatrix matrix = new WideMatrix(rows, columns, limbs, imaginary != null);
    for (int at = 0; at < matrix.size(); at++) {
      BigInteger second = matrix.complex() ? entries.get(matrix.size() + at) : BigInteger.ZERO;
      matrix.set(at / columns, at % columns, entries.get(at), second);
    }
    return matrix;
  }

  @Override
  public String toString() {
    return "a matrix in JSON";
  }
}
