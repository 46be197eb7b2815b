package phasor.study.plan;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SumRequest;
import phasor.study.key.PartySecret;
import phasor.study.plan.InvalidPlanException.Kind;

class StudyPlanTest {
  private static final String GOOD = plan(3, 3, 1, 1);

  private static PartySecret secret(int seed) {
    byte[] bytes = new byte[PartySecret.BYTES];
    Arrays.fill(bytes, (byte) seed);
    return new PartySecret(bytes);
  }

  private static String list(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(", ", "[", "]"));
  }

  private static String plan(int owners, int parties, int features, int analyses) {
    String member = "{'name': '%s', 'key': '%s'}";
    String analysis =
        "{'name': 'a%d', 'type': 'logistic-regression', 'label': 'y', 'features': %s}";
    return ("{'version': 1, 'name': 'n', 'nonce': 'r', 'minCell': 10, 'owners': %s, 'parties': %s,"
            + " 'columns': [{'name': 'y', 'levels': ['no', 'yes']}, {'name': 'z'}, %s,"
            + " 'analyses': %s}")
        .formatted(
            list(owners, i -> member.formatted("o" + i, secret(i).signingKey().verifyingKey())),
            list(parties, i -> member.formatted("p" + i, secret(100 + i).publicKey())),
            list(features, "{'name': 'x%d'}"::formatted).substring(1),
            list(analyses, i -> analysis.formatted(i, list(features, "'x%d'"::formatted))));
  }

  private static byte[] bytes(String plan) {
    return plan.replace('\'', '"').getBytes(UTF_8);
  }

  private static InvalidPlanException refusal(byte[] plan) {
    return catchThrowableOfType(InvalidPlanException.class, () -> StudyPlan.parse(plan));
  }

  private static void assertRefused(String plan, Kind kind, String reason) {
    assertThat(refusal(bytes(plan))).hasMessageContaining(reason).returns(kind, e -> e.kind());
  }

  @Test
  void theSameContentInOtherBytesIsAnotherStudy() {
    StudyPlan plain = StudyPlan.parse(bytes(GOOD));
    StudyPlan fromNotepad = StudyPlan.parse(bytes("\uFEFF" + GOOD + "\r\n"));

    assertThat(fromNotepad.analyses()).isEqualTo(plain.analyses());
    assertThat(fromNotepad.id()).isNotEqualTo(plain.id());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'minCell': 10     | 'minCell': 1, 'minCell': 10       | MALFORMED    | repeats a field
          'minCell': 10     | 'minCell': 10, 'leakage': 1       | MALFORMED    | unknown field "leakage"
          'minCell': 10     | 'minCell': '10'                   | MALFORMED    | whole number
          'minCell': 10     | 'minCell': 10.5                   | MALFORMED    | whole number
          'minCell': 10     | 'minCell': 4294967306             | MALFORMED    | whole number
          'minCell': 10     | 'minCell': 9                      | UNACCEPTABLE | at least 10
          'nonce': 'r',     | ``                                | MALFORMED    | plan.nonce is missing
          'version': 1      | 'version': 2                      | UNACCEPTABLE | only version 1
          'name': 'n'       | 'name': null                      | MALFORMED    | plan.name must be text
          'name': 'n'       | 'name': 'a\\u0000'                | MALFORMED    | NUL
          'name': 'o1'      | 'name': 'O0 '                     | UNACCEPTABLE | listed twice
          'name': 'z'       | 'name': 'Y'                       | UNACCEPTABLE | listed twice
          'name': 'z'       | 'name': 'z', 'max': 1             | MALFORMED    | plan.columns[1] has the unknown
          'key': 'ed25519:  | 'key': 'ed25519:A                 | MALFORMED    | plan.owners[0].key is no key
          ['no', 'yes']     | ['no', 'no']                      | UNACCEPTABLE | listed twice
          ['no', 'yes']     | [0, 1]                            | MALFORMED    | text in quotes
          ['no', 'yes']     | ['no']                            | UNACCEPTABLE | second level
          ['no', 'yes']     | ['no', 'yes', 'maybe']            | UNACCEPTABLE | two levels
          'label': 'y'      | 'label': 'z'                      | UNACCEPTABLE | two levels
          'label': 'y'      | 'label': 'w'                      | UNACCEPTABLE | not in plan.columns
          'label': 'y'      | 'label': 'y', 'offset': 'x0'      | UNACCEPTABLE | a column twice
          'label': 'y'      | 'label': 'y', 'exposure': 'z'     | MALFORMED    | does not go with
          ['x0']            | []                                | MALFORMED    | not empty
          logistic-         | gamma-                            | UNACCEPTABLE | column of numbers
          logistic-         | cox-                              | MALFORMED    | event is missing
          logistic-         | robust-                           | MALFORMED    | must be one of
          ['x0']}]}         | ['x0']}]} {}                      | MALFORMED    | not valid JSON
          """)
  void aPlanThatIsUnclearOrUnsafeIsRefused(String from, String to, Kind kind, String reason) {
    assertThat(GOOD).contains(from);

    assertRefused(GOOD.replace(from, to), kind, reason);
  }

  @Test
  void tooFewOrRepeatedMembersAreRefused() {
    String owner = secret(0).signingKey().verifyingKey().text();
    String partysOwn = secret(100).signingKey().verifyingKey().text();

    assertRefused(plan(2, 3, 1, 1), Kind.UNACCEPTABLE, "at least 3 owners");
    assertRefused(plan(3, 2, 1, 1), Kind.UNACCEPTABLE, "3 or 4 parties");
    assertRefused(plan(3, 5, 1, 1), Kind.UNACCEPTABLE, "3 or 4 parties");
    assertRefused(
        GOOD.replace(owner, secret(1).signingKey().verifyingKey().text()),
        Kind.UNACCEPTABLE,
        "twice");
    assertRefused(GOOD.replace(owner, partysOwn), Kind.UNACCEPTABLE, "twice");
  }

  @Test
  void eachLimitIsStated() {
    assertRefused(plan(65, 3, 1, 1), Kind.TOO_LARGE, "the limit is 64");
    assertRefused(plan(3, 3, 151, 1), Kind.TOO_LARGE, "the limit is 150");
    assertRefused(plan(3, 3, 1, 33), Kind.TOO_LARGE, "the limit is 32");
    assertRefused(plan(3, 3, 150, 2), Kind.TOO_LARGE, "may send 20000 each");
    assertRefused(plan(64, 3, 90, 1), Kind.TOO_LARGE, "may send 3750 each");
    assertRefused(GOOD + " ".repeat(256 << 10), Kind.TOO_LARGE, "262144 bytes");
  }

  @Test
  void theLargestStudyFitsANodesRequest() {
    StudyPlan plan = StudyPlan.parse(bytes(GOOD));
    int each = StudyLimits.MOST_SUMS_OF_ALL_OWNERS / StudyLimits.MOST_OWNERS;
    RoundHeader header = new RoundHeader(plan.id(), 1, plan.id(), each);
    var envelopes = Collections.nCopies(StudyLimits.MOST_OWNERS, new byte[header.envelopeBytes()]);

    assertThat(SumRequest.toBytes(new byte[StudyLimits.MOST_PLAN_BYTES], header, envelopes).length)
        .isLessThan(SumRequest.MOST_BYTES);
  }

  @Test
  void damagedBytesGetARefusalAndNeverACrash() {
    Random random = new Random(1);
    for (String text : new String[] {"", "null", "[]", "[".repeat(100_000)}) {
      assertThat(refusal(bytes(text)).kind()).isEqualTo(Kind.MALFORMED);
    }
    assertThat(refusal(GOOD.getBytes(UTF_16))).hasMessageContaining("not UTF-8");
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] damaged = bytes(GOOD);
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
      refused += refusal(damaged) == null ? 0 : 1;
    }
    assertThat(refused).isGreaterThan(150);
  }
}
