package phasor.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;
import phasor.system.Api;
import phasor.system.Clusters;

class AccessibilityTest {
  private static final String LONG = "unbroken".repeat(12);
  private static final String TABLE = "%s,b,y\n1,2,%<s\n2,1,no\n3,5,%<s\n1,0,no\n".formatted(LONG);

  @RegisterExtension final Tab tab = new Tab();

  @Test
  void theKeyboardAloneSignsInAndTrains() {
    Api api = Clusters.api();
    api.upload(TABLE, "label=y&name=Typed");
    tab.open("/");
    tab.sees("Sign in");

    tab.press(Clusters.shared().master().token(), Keys.ENTER);
    tab.sees("Typed");
    tab.tabTo("Skip to the content");
    tab.press(Keys.ENTER, Keys.TAB);
    assertThat(tab.focused()).startsWith("Drop a file here");
    follow("Typed", "Privacy ledger");
    assertThat(tab.focused()).as("the new page's title").isEqualTo("Typed");

    follow("Delete", "Delete Typed?");
    assertThat(tab.focused()).isEqualTo("Go back");
    tab.press(Keys.ESCAPE);
    tab.until("the focus to return", tab::focused, "Delete"::equals);
    follow("Train a model", "Split among");
    tab.tabTo("Standard");
    tab.press(Keys.ARROW_RIGHT);
    follow("Start training", "Confusion matrix");

    assertThat(api.job(tab.id()).at("/plan/leakage/entry").asDouble()).isLessThanOrEqualTo(1e-20);
  }

  @Test
  void everyPageFitsAPhoneAndNamesItsControls() {
    Api api = Clusters.api();
    String dataset = api.upload(TABLE, "label=y&name=" + LONG);
    String job = api.submit("logistic-regression", Map.of("dataset", dataset));
    String model = api.result(job).get("model").asString();
    tab.resize(360, 740);
    tab.signIn();
    tab.drop(LONG, TABLE);
    tab.fitsAndNamesItsControls("Use as");

    for (List<String> page :
        List.of(
            List.of("datasets/" + dataset, "What party-"),
            List.of("datasets/" + dataset + "/train", "Split among"),
            List.of("jobs/" + job, "What party-"),
            List.of("jobs", "Everything that was run"),
            List.of("models", "A model outlives"),
            List.of("models/" + model, "Intercept"),
            List.of("studies", "Several owners"),
            List.of("parties", "node-4"),
            List.of("tradeoff", "At one level"),
            List.of("datasets", "Stored"))) {
      tab.open("/#/" + page.get(0));
      tab.fitsAndNamesItsControls(page.get(1));
    }
  }

  @Test
  void theThemeFollowsTheSystemUntilItIsSwitched() {
    tab.prefer("dark");
    tab.signIn();
    assertThat(pageRed()).isLessThan(50);

    tab.find("button[title='Light or dark']").click();
    tab.driver().navigate().refresh();
    tab.sees("Drop a file here");
    assertThat(pageRed()).isGreaterThan(200);

    tab.find("button[title='Light or dark']").click();
    assertThat(pageRed()).isLessThan(50);
  }

  private int pageRed() {
    return Integer.parseInt(tab.find("body").getCssValue("background-color").split("\\D+")[1]);
  }

  private void follow(String control, String outcome) {
    tab.tabTo(control);
    tab.press(Keys.ENTER);
    tab.sees(outcome);
  }
}
