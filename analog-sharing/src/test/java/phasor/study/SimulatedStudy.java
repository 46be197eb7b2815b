package phasor.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import phasor.study.analysis.Cohort;
import phasor.study.analysis.StudyRounds;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.EnvelopeAdder;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.envelope.SumRequest;
import phasor.study.key.PartySecret;
import phasor.study.key.SigningKey;
import phasor.study.plan.StudyPlan;
import phasor.study.total.RoundTotals;
import phasor.study.total.SumDealer;

/** The whole protocol in one thread, under fixed keys. Its JSON is written with single quotes. */
final class SimulatedStudy {
  final StudyPlan plan;

  /** What everybody has seen, round by round. */
  final List<double[]> totals = new ArrayList<>();

  private final byte[] planBytes;

  SimulatedStudy(int owners, int parties, String columns, String analyses) {
    String member = "{'name': 'm%d', 'key': '%s'}";
    planBytes =
        ("{'version': 1, 'name': 'n', 'nonce': 'r', 'minCell': 10, 'owners': [%s], 'parties': [%s],"
                + " 'columns': [%s], 'analyses': [%s]}")
            .formatted(
                IntStream.range(0, owners)
                    .mapToObj(i -> member.formatted(i, owner(i).verifyingKey()))
                    .collect(joining(",")),
                IntStream.range(0, parties)
                    .mapToObj(i -> member.formatted(i, party(i).publicKey()))
                    .collect(joining(",")),
                columns,
                analyses)
            .replace('\'', '"')
            .getBytes(UTF_8);
    plan = StudyPlan.parse(planBytes);
  }

  static PartySecret party(int place) {
    byte[] bytes = new byte[PartySecret.BYTES];
    Arrays.fill(bytes, (byte) place);
    return new PartySecret(bytes);
  }

  private static SigningKey owner(int place) {
    return party(100 + place).signingKey();
  }

  /** The parties' answers to owners that have these sums. */
  SignedSums add(RoundHeader header, List<double[]> sums) {
    int parties = plan.parties().size();
    List<Contribution> sent =
        IntStream.range(0, sums.size())
            .mapToObj(
                i ->
                    Contribution.seal(plan, header, owner(i), SumDealer.deal(sums.get(i), parties)))
            .toList();
    Map<Integer, byte[]> answers = new TreeMap<>();
    for (int place = 0; place < parties; place++) {
      int party = place;
      List<byte[]> envelopes = sent.stream().map(each -> each.envelopes().get(party)).toList();
      answers.put(
          party,
          new EnvelopeAdder(party(party)).add(SumRequest.toBytes(planBytes, header, envelopes)));
    }
    return new SignedSums(answers);
  }

  StudyRounds run(List<Cohort> cohorts) {
    StudyRounds rounds = new StudyRounds(plan);
    while (rounds.state() == StudyRounds.State.RUNNING) {
      RoundHeader header = rounds.header();
      SignedSums sums = add(header, cohorts.stream().map(rounds::sums).toList());
      totals.add(RoundTotals.decode(plan, header, sums).orElseThrow().values());
      rounds.accept(totals.get(totals.size() - 1));
    }
    return rounds;
  }

  /** The three clinics' complete rows, in the plan's columns. */
  List<Cohort> clinics() {
    return List.of("north", "south", "west").stream().map(this::clinic).toList();
  }

  private Cohort clinic(String name) {
    List<List<String>> lines;
    try {
      lines =
          Files.readAllLines(
                  Path.of(System.getProperty("phasor.root"), "examples/clinics", name + ".csv"))
              .stream()
              .map(line -> List.of(line.split(",", -1)))
              .filter(cells -> !cells.contains("NA") && !cells.contains(""))
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Cohort(
        plan.columns().stream()
            .map(
                column ->
                    lines.stream()
                        .skip(1)
                        .map(cells -> cells.get(lines.get(0).indexOf(column.name())))
                        .mapToDouble(
                            cell ->
                                column.isCategory()
                                    ? column.levels().indexOf(cell)
                                    : Double.parseDouble(cell))
                        .toArray())
            .toArray(double[][]::new));
  }
}
