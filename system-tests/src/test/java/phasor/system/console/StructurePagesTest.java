package phasor.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import phasor.system.Clusters;

/** PCA and k-means, from a dataset's page to their charts. */
@Tag("slow")
class StructurePagesTest {
  @RegisterExtension final Tab tab = new Tab();

  /** Columns with a correlation of 0.6 have components with 80% and 20% of the variance. */
  @Test
  void theScreePlotShowsEachComponentsPartOfTheVariance() {
    open("<b>a</b>,b\n1,2000\n2,1000\n3,4000\n4,3000\n");

    tab.click("Start");

    tab.sees("Scree plot", "Loadings", "<b>a</b>");
    assertThat(tab.figure("In the first")).startsWith("80");
    tab.find(".chart .data .dot");
    List<Double> each = numbers(".chart .data .dot", "e.cy.baseVal.value");
    List<Double> sums = numbers(".chart .noise .dot", "e.cy.baseVal.value");
    assertThat(each).hasSize(2).startsWith(sums.get(0));
    // From 100% down to 20%, against from 100% down to 80%.
    assertThat((each.get(1) - sums.get(1)) / (each.get(0) - sums.get(1)))
        .isCloseTo(4, within(0.02));
    tab.choose("Component", "2");
    tab.sees("Its variance is 0.4.");
    fitsAPhone();
  }

  @Test
  void clustersAreDrawnToTheirSizesAndTheirModelKeepsItsCentres() {
    open("x,y\n0,0\n0,2\n1,1\n1,1\n10,10\n");
    tab.click("Clusters");
    tab.field("How many").sendKeys("6\t");
    tab.sees("only 5 rows");
    tab.field("How many").clear();
    tab.field("How many").sendKeys("2");
    tab.choose("Columns", "In their own units");

    tab.click("Start");

    tab.sees("Cluster sizes", "Centres");
    assertThat(tab.figure("Inertia")).isEqualTo("3");
    List<Double> widths =
        numbers(".length", "e.getBoundingClientRect().width").stream().sorted().toList();
    assertThat(widths.get(1) / widths.get(0)).isCloseTo(4, within(0.05));
    fitsAPhone();
    tab.open("/#/models/" + Clusters.api().result(tab.id()).get("model").asString());
    tab.sees("Finds a row's cluster from 2 features");
    assertThat(tab.texts("td.number")).containsExactlyInAnyOrder("0.5", "1", "10", "10");
  }

  private void open(String table) {
    String dataset = Clusters.api().upload(table, "");
    tab.signIn();
    tab.open("/#/datasets/" + dataset);
    tab.click("Find structure");
    tab.sees("Split among");
  }

  private List<Double> numbers(String selector, String expression) {
    String code =
        "return [...document.querySelectorAll(arguments[0])].map((e) => " + expression + ")";
    return ((List<?>) tab.script(code, selector))
        .stream().map(n -> ((Number) n).doubleValue()).toList();
  }

  private void fitsAPhone() {
    tab.resize(360, 740);
    String overflow =
        "const page = document.documentElement; return page.scrollWidth - page.clientWidth";
    tab.until("no sideways overflow", () -> tab.script(overflow), Long.valueOf(0)::equals);
  }
}
