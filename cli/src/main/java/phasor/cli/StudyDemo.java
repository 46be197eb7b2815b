package phasor.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import phasor.cli.localstudy.LocalStudy;
import phasor.cluster.ClusterSpec;
import phasor.cluster.Installation;
import phasor.cluster.LocalCluster;
import phasor.owner.OwnerFile;
import phasor.share.WideMatrix;
import phasor.study.analysis.Cohort;
import phasor.study.analysis.PlaintextStudy;
import phasor.study.analysis.StudyRounds;
import phasor.study.envelope.Contribution;
import phasor.study.key.PartySecret;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyPlan;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code phasor demo --study}: three simulated clinics fit one model, and keep their rows. */
record StudyDemo(Terminal terminal) {
  private static final List<String> CLINICS = List.of("north", "south", "west");
  private static final double SIGNIFICANT = 0.05;
  private static final String QUESTION =
      """
      {"name": "Readmission",
       "columns": [{"name": "age"}, {"name": "bmi"}, {"name": "smoker", "levels": ["no", "yes"]},
                   {"name": "ward", "levels": ["cardiac", "general", "surgical"]},
                   {"name": "readmitted", "levels": ["no", "yes"]}],
       "analyses": [{"name": "risk", "type": "logistic-regression", "label": "readmitted",
                     "features": ["age", "bmi", "smoker", "ward"]}]}
      """;

  /** Round 1 begins with these sums, given the order of the columns above. */
  private static final List<String> FIRST_SUMS = List.of("rows", "sum of age", "sum of bmi");

  void run() {
    Map<String, Path> files = new LinkedHashMap<>();
    CLINICS.forEach(
        name -> files.put(name, Installation.home().resolve("examples/clinics/" + name + ".csv")));
    try (LocalCluster cluster =
        LocalClusterLauncher.start(ClusterSpec.temporary().brief().once(), terminal)) {
      LocalStudy study = new LocalStudy(cluster, files, QUESTION);
      terminal.note("Three owner processes are joining the study…");
      JsonNode pooled = study.run("-XX:TieredStopAtLevel=1");

      // Only a demo can do what follows, since it has every clinic's file and a party's key.
      List<Cohort> cohorts = new ArrayList<>();
      for (Path file : files.values()) {
        cohorts.add(new OwnerFile(file, Map.of()).read(study.plan()).cohort());
      }
      models(study.plan(), pooled, cohorts);
      views(study, cohorts, cluster.node(1).dataDir().resolve("study.key"));
    } catch (IOException e) {
      throw CommandException.cannot("run the study", e);
    }
    terminal.heading("Next");
    terminal.table(
        new TextTable("ll")
            .row("Draft a study of your own", "phasor study --help")
            .row("What is protected, and what is not", "docs/studies.md"));
  }

  private void models(StudyPlan plan, JsonNode pooled, List<Cohort> cohorts) {
    List<JsonNode> results = new ArrayList<>(List.of(pooled));
    cohorts.forEach(
        cohort -> results.add(JsonMapper.shared().valueToTree(PlaintextStudy.run(plan, cohort))));
    TextTable table =
        new TextTable("lllll", "", "all three", "north alone", "south alone", "west alone");
    List<String> rows = new ArrayList<>(List.of("patients"));
    results.forEach(result -> rows.add(Text.count(result.path("rows").asLong())));
    table.row(rows.toArray());
    // Term 0 is the intercept, which is no odds ratio.
    for (int term = 1; term < terms(pooled).size(); term++) {
      List<String> row = new ArrayList<>(List.of(terms(pooled).path(term).path("name").asString()));
      for (JsonNode result : results) {
        row.add(oddsRatio(terms(result).path(term)));
      }
      table.row(row.toArray());
    }

    terminal.heading("Three clinics: who is readmitted?");
    terminal.paragraph(
        "Each clinic ran as a process of its own, beside its own file of simulated patients. In %s they got the logistic regression of all their rows together, and none sent a row. These are its odds ratios with 95%% intervals, beside what each clinic would have found alone:"
            .formatted(Text.count(pooled.path("rounds").asLong(), "round")));
    terminal.line("");
    terminal.table(table);
    terminal.line("");
    terminal.paragraph("* The interval leaves out 1, which would mean no effect.");
  }

  private static JsonNode terms(JsonNode result) {
    return result.at("/analyses/risk/inference/terms");
  }

  /** In these files a term lacks its figures only where a clinic has no row of that level. */
  private static String oddsRatio(JsonNode term) {
    if (!term.path("lower").isNumber()) {
      return "no such patients";
    }
    return String.format(
        Locale.ROOT,
        "%.2f (%.2f-%.2f)%s",
        Math.exp(term.path("estimate").asDouble()),
        Math.exp(term.path("lower").asDouble()),
        Math.exp(term.path("upper").asDouble()),
        term.path("pValue").asDouble() < SIGNIFICANT ? "*" : "");
  }

  private void views(LocalStudy study, List<Cohort> cohorts, Path partyKey) throws IOException {
    StudyPlan plan = study.plan();
    byte[] sent = study.sent(CLINICS.get(0), 1);
    Contribution contribution = Contribution.parse(plan, sent);
    WideMatrix share = openedByFirstParty(contribution, partyKey);
    List<double[]> sums = cohorts.stream().map(new StudyRounds(plan)::sums).toList();
    TextTable table =
        new TextTable("lrrr", "", "north's own", "party-1's share of it", "total of all three");
    for (int i = 0; i < FIRST_SUMS.size(); i++) {
      int sum = i;
      table.row(
          FIRST_SUMS.get(i),
          Text.number(sums.get(0)[i]),
          Text.complex(share.real(0, i).doubleValue(), share.imaginary(0, i).doubleValue()),
          Text.number(sums.stream().mapToDouble(own -> own[sum]).sum()));
    }

    terminal.heading("What a party and the master saw of round 1");
    terminal.table(table);
    terminal.line("");
    terminal.paragraph(
        "A party opens one share of each clinic's sums, in which noise hides the sum, and adds the three. The master relayed north's shares as %s, sealed to the parties, which begin:"
            .formatted(Text.count(sent.length, "byte")));
    terminal.line("");
    terminal.line("    " + HexFormat.of().formatHex(contribution.envelopes().get(0), 0, 32) + "…");
    terminal.line("");
    terminal.paragraph(
        "The master can read only the totals, and so can each clinic. Those do say something about"
            + " the patients: this is not differential privacy. "
            + LocalClusterLauncher.ONE_MACHINE);
  }

  private static WideMatrix openedByFirstParty(Contribution ofFirstOwner, Path keyFile)
      throws IOException {
    return new PartySecret(Base64.getMimeDecoder().decode(Files.readAllBytes(keyFile)))
        .open(
            ofFirstOwner.header().forEnvelope(0, 0),
            VerifyingKey.body(ofFirstOwner.envelopes().get(0)))
        .flatMap(ofFirstOwner.header()::share)
        .orElseThrow();
  }
}
