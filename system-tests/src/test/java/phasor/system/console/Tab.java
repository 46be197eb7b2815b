package phasor.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import phasor.cluster.MasterProcess;
import phasor.system.Clusters;

/**
 * The browser's tab, on the shared cluster. It finds things by the words that a user sees. Any
 * script error, breach of the security policy or outside request fails the test. Loading the
 * console takes longer than most tests do, so each leaves it loaded but signed out.
 */
final class Tab implements BeforeEachCallback, AfterEachCallback {
  private static final int MOST_TAB_STOPS = 200;

  /** One call, where WebDriver's own click makes many and waits for frames between them. */
  private static final String CLICK =
      """
      const within = document.querySelector("dialog[open]") ?? document;
      const control = [...within.querySelectorAll("button, a, summary, label > *")]
        .find((element) => element.textContent.trim() === arguments[0] && element.checkVisibility());
      if (!control) return false;
      control.scrollIntoView({block: "center"});
      const [box] = control.getClientRects();
      const hit = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
      if (!control.contains(hit)) return false;
      control.click();
      return true;
      """;

  private ChromeDriver driver;
  private MasterProcess master;

  @Override
  public void beforeEach(ExtensionContext context) {
    Chromium.require(context.getRequiredTestMethod().getName());
    master = Clusters.shared().master();
    var store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
    driver =
        store.getOrComputeIfAbsent(Chromium.class, key -> new Chromium(), Chromium.class).driver;
    resize(1024, 640);
    prefer("light");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver == null) {
      return;
    }
    List<String> requests = requests();
    // A link with no token leads to the sign-in form, and stops all polling.
    script(
        """
        sessionStorage.clear();
        localStorage.clear();
        performance.clearResourceTimings();
        return new Promise((done) => {
          addEventListener("hashchange", () => done());
          location.hash = "#token=";
        });
        """);
    assertThat(complaints()).as("what the browser complained of").isEmpty();
    assertThat(requests)
        .isNotEmpty()
        .allMatch(url -> url.startsWith(master.url() + "/"))
        .noneMatch(url -> url.contains(master.token()));
  }

  /** The errors since the last call, apart from the API's refusals, which the console shows. */
  List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .filter(entry -> entry.getLevel().getName().equals("SEVERE"))
        .map(LogEntry::getMessage)
        .filter(line -> !line.matches(".*/api/v1/.* responded with a status of 4\\d\\d.*"))
        .toList();
  }

  private List<String> requests() {
    var urls =
        (List<?>) script("return performance.getEntriesByType('resource').map((r) => r.name)");
    return urls.stream().map(String::valueOf).toList();
  }

  ChromeDriver driver() {
    return driver;
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Sets the system's colour scheme. */
  void prefer(String scheme) {
    var feature = Map.of("name", "prefers-color-scheme", "value", scheme);
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(feature)));
  }

  void open(String path) {
    driver.get(master.url() + path);
  }

  /** Follows the link that {@code phasor up} prints. */
  void signIn() {
    open("/#token=" + master.token());
    sees("Drop a file here");
  }

  /** The id at the end of the address. */
  String id() {
    String address = driver.getCurrentUrl();
    return address.substring(address.lastIndexOf('/') + 1);
  }

  String text() {
    return (String) script("return document.body.innerText");
  }

  /** Waits until the page shows all of these. */
  void sees(String... words) {
    List<String> all = List.of(words);
    until("the words " + all, this::text, text -> all.stream().allMatch(text::contains));
  }

  /** Waits for these words, and checks the page's width and what a screen reader is told. */
  void fitsAndNamesItsControls(String landmark) {
    sees(landmark);
    String overflow =
        "const page = document.documentElement; return page.scrollWidth - page.clientWidth";
    assertThat(script(overflow)).as("sideways overflow at %s", landmark).isEqualTo(0L);
    String controls =
        "return [...document.querySelectorAll('main :is(input, select, [role=img])')]"
            + ".filter((control) => control.checkVisibility())";
    assertThat((List<?>) script(controls))
        .noneMatch(control -> ((WebElement) control).getAccessibleName().isBlank());
  }

  WebElement find(String selector) {
    return first(By.cssSelector(selector));
  }

  /** The text of everything that matches now. */
  List<String> texts(String selector) {
    String code = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)";
    return ((List<?>) script(code, selector)).stream().map(String::valueOf).toList();
  }

  /** The value of a headline figure. */
  String figure(String name) {
    return first(By.xpath("//dt[.='" + name + "']/following-sibling::dd")).getText();
  }

  /** The control with this label. */
  WebElement field(String label) {
    return first(By.xpath("//*[@id=//label[.='" + label + "']/@for]"));
  }

  void choose(String label, String option) {
    field(label).findElement(By.xpath("option[.='" + option + "']")).click();
  }

  /** Clicks a button, a link, a card or a summary, once nothing hides or covers it. */
  void click(String words) {
    until("a control named " + words, () -> script(CLICK, words), Boolean.TRUE::equals);
  }

  /** Clicks a button, and agrees to what it then asks. */
  void confirm(String words) {
    click(words);
    find("dialog[open]");
    click(words);
  }

  /** Drops a file on the drop zone. */
  void drop(String name, String content) {
    script(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[2]], arguments[1]));
        arguments[0].dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
        """,
        find(".drop"),
        name,
        content);
  }

  /** Clicks a download button, and gives the file that arrives in an empty folder. */
  byte[] download(String words, Path folder, String extension) throws Exception {
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", "" + folder));
    click(words);
    var files =
        until(
            "a download",
            () -> folder.toFile().listFiles((parent, name) -> name.endsWith(extension)),
            found -> found.length == 1 && found[0].length() > 0);
    return Files.readAllBytes(files[0].toPath());
  }

  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** The name by which a screen reader would announce what has the focus. */
  String focused() {
    return driver.switchTo().activeElement().getAccessibleName().strip();
  }

  /** Presses Tab until the focus is on something whose name starts so. */
  void tabTo(String name) {
    String arrived =
        "const e = document.activeElement; return e !== document.body && (e.labels?.[0] ??"
            + " e).textContent.startsWith(arguments[0])";
    for (int stop = 0; stop < MOST_TAB_STOPS && script(arrived, name).equals(false); stop++) {
      press(Keys.TAB);
    }
    assertThat(focused()).startsWith(name);
  }

  Object script(String code, Object... arguments) {
    return driver.executeScript(code, arguments);
  }

  /** The first value that is acceptable. A failure shows the page's text. */
  <T> T until(String what, Callable<T> value, Predicate<? super T> acceptable) {
    try {
      return Awaitility.await()
          .atMost(Duration.ofSeconds(Long.getLong("phasor.browser.patience", 90)))
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(25))
          .pollInSameThread()
          .ignoreException(StaleElementReferenceException.class)
          .until(value, acceptable::test);
    } catch (ConditionTimeoutException e) {
      throw new AssertionError("Waited in vain for " + what + " on this page:\n" + text(), e);
    }
  }

  private WebElement first(By locator) {
    return until("" + locator, () -> driver.findElements(locator), found -> !found.isEmpty())
        .get(0);
  }
}
