package phasor.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Rectangle;
import phasor.system.Api;
import phasor.system.ClinicTables;
import phasor.system.Clusters;

@Tag("slow")
class ForestPlotTest {
  @RegisterExtension final Tab tab = new Tab();
  private final Api api = Clusters.api();

  @Test
  void aTableIsPlannedAndDrawnWithEachIntervalInItsPlace() {
    String dataset = ClinicTables.upload(api, "label=readmitted");
    tab.signIn();
    tab.open("/#/datasets/" + dataset + "/train");
    tab.sees("Gamma", "The label is a time to an event");
    tab.choose("Result", "A table with intervals and p-values");
    tab.sees("2 rounds for each Hessian of 6 terms", "gets back only the matrix");
    tab.click("Start training");

    tab.sees("Forest plot", "995 observations", "Deviance 1,174.11");
    // R has 0.6230 ± 1.96 × 0.1496 for smoker, and −0.1734 ± 1.96 × 0.1626 for the general ward.
    assertThat(tab.texts("[aria-label=Terms] tbody tr:nth-child(4) td"))
        .containsExactly("smoker=yes", "", "1.86", "1.39 to 2.5", "3.1×10⁻⁵");
    Rectangle smoker = box(4, "whisker");
    Rectangle general = box(5, "whisker");
    double perUnit = smoker.width / (2 * 1.96 * 0.1496);
    assertThat((double) general.width).isCloseTo(perUnit * 2 * 1.96 * 0.1626, within(3.0));
    assertThat((double) box(4, "point").x - box(5, "point").x)
        .isCloseTo(perUnit * (0.6230 + 0.1734), within(4.0));
    assertThat(tab.texts(".interval.clear")).as("age and smoker").hasSize(2);

    tab.resize(360, 740);
    assertThat(tab.script("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
  }

  @Test
  void aSeparatedFitDrawsNoIntervalAndItsNamesStayText() {
    String dataset = api.upload("<b>x</b>,y\n1,a\n2,a\n3,b\n4,b\n", "label=y");
    String job = api.submit("logistic-regression", Map.of("dataset", dataset, "inference", true));
    tab.signIn();
    tab.open("/#/jobs/" + job);

    tab.sees("This fit has no intervals", "The classes are separated");
    assertThat(tab.texts("[aria-label=Terms] td")).contains("<b>x</b>");
    assertThat(tab.script("return document.querySelectorAll('.interval').length")).isEqualTo(0L);
  }

  private Rectangle box(int row, String part) {
    return tab.find("[aria-label=Terms] tbody tr:nth-child(%d) .%s".formatted(row, part)).getRect();
  }
}
