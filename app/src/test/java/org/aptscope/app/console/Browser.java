package org.aptscope.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium with a phone's screen, worked as an observer would: by the words on it. */
final class Browser implements AutoCloseable {
  static final List<String> VIEWS =
      List.of("tonight", "mount", "pmt", "plan", "results", "settings", "system");

  private static final String FIND =
      """
      const [selector, words] = arguments;
      return [...document.querySelectorAll(selector)].find((one) =>
          one.checkVisibility() && !one.closest("[inert]") && one.innerText.toLowerCase().startsWith(words.toLowerCase()));
      """;

  // Selenium warns that it lacks a DevTools library for this Chromium, which these tests never use.
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final Path folder;
  private final ChromeDriver driver;

  Browser() throws IOException {
    SELENIUM.setLevel(Level.SEVERE);
    folder = Files.createTempDirectory("chromium");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    // Given the driver's path, Selenium does not go looking for one to download.
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    devTools("Network.enable", Map.of());
    devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    resize(360, 700);
  }

  private static File onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(program + " is missing; install chromium and chromium-driver"));
  }

  static ConditionFactory soon() {
    return await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .ignoreExceptionsInstanceOf(WebDriverException.class);
  }

  void go(Object address) {
    driver.get(address.toString());
  }

  void open(ConsoleServer server, String view) {
    go(server.served().api("/#" + view));
    awaitLink("live");
  }

  void awaitLink(String state) {
    soon()
        .untilAsserted(() -> assertThat(run("return document.body.dataset.link")).isEqualTo(state));
  }

  void show(String view) {
    click("nav a", view);
    soon().until(() -> find("#" + view + "-view", "").isDisplayed());
  }

  /** The first that can be seen and reached, of those whose text begins with these words. */
  WebElement find(String selector, String words) {
    return soon()
        .alias(selector + " " + words)
        .until(() -> (WebElement) run(FIND, selector, words), found -> found != null);
  }

  void click(String selector, String words) {
    soon().untilAsserted(() -> inView(find(selector, words)).click());
  }

  void press(String button) {
    click("button", button);
  }

  WebElement inView(WebElement element) {
    run("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }

  WebElement box(String label) {
    return find("label", label).findElement(By.tagName("input"));
  }

  WebElement box(String group, String label) {
    return find("fieldset", group).findElement(By.xpath(".//label[span='" + label + "']/input"));
  }

  void type(WebElement box, String text) {
    box.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text);
  }

  void upload(String button, Path file) {
    driver
        .findElement(By.cssSelector("input[aria-label='" + button + "']"))
        .sendKeys(file.toString());
  }

  Actions hands() {
    return new Actions(driver);
  }

  void awaitText(String selector, String words) {
    soon().untilAsserted(() -> assertThat(text(selector)).contains(words));
  }

  String text(String selector) {
    return (String) run("return document.querySelector(arguments[0])?.innerText ?? ''", selector);
  }

  /** Whether the whole of an element can be seen without scrolling. */
  boolean isOnFirstScreen(String selector) {
    return (Boolean)
        run(
            "main.scrollTop = 0; const box = document.querySelector(arguments[0]).getBoundingClientRect();"
                + " return box.height > 0 && box.bottom <= main.getBoundingClientRect().bottom",
            selector);
  }

  long count(String selector) {
    return (Long) run("return document.querySelectorAll(arguments[0]).length", selector);
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** Waits for a download whose name ends so, and takes it out of the folder. */
  String downloaded(String ending) throws IOException {
    Path file =
        soon()
            .until(
                () -> {
                  try (Stream<Path> files = Files.list(folder)) {
                    return files
                        .filter(one -> one.toString().endsWith(ending) && one.toFile().length() > 0)
                        .findFirst()
                        .orElse(null);
                  }
                },
                found -> found != null);
    String text = Files.readString(file);
    Files.delete(file);
    return text;
  }

  void setOffline(boolean offline) {
    devTools(
        "Network.emulateNetworkConditions",
        Map.of("offline", offline, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
  }

  void block(String... patterns) {
    devTools("Network.setBlockedURLs", Map.of("urls", List.of(patterns)));
  }

  void resize(int width, int height) {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** With {@code -Dscreenshots=FOLDER}, saves the screen as a phone and a desktop show it. */
  void screenshot(String name) throws IOException {
    String wanted = System.getProperty("screenshots");
    if (wanted != null) {
      Files.write(Path.of(wanted, name + "-phone.png"), driver.getScreenshotAs(OutputType.BYTES));
      resize(1280, 800);
      driver.executeAsyncScript("setTimeout(arguments[0], 500)");
      Files.write(Path.of(wanted, name + "-desktop.png"), driver.getScreenshotAs(OutputType.BYTES));
      resize(360, 700);
    }
  }

  /** How many pixels of the screen have any green or blue in them. */
  long pixelsNotRed() throws IOException {
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(driver.getScreenshotAs(OutputType.BYTES)));
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(pixel -> (pixel & 0xffff) != 0)
        .count();
  }

  /** The errors and warnings of the browser's console since this was last called. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Chromium itself logs each request that fails, and a page cannot prevent that. */
  void expectFailedRequests(String reason) {
    assertThat(errors())
        .allMatch(line -> line.matches("(?s).*Failed to load resource: .*(" + reason + ").*"));
  }

  /** Leaves nothing of one test for the next. */
  void reset() {
    driver.resetInputState();
    run("if (location.protocol === 'http:') localStorage.clear()");
    go("about:blank");
    setOffline(false);
    block();
    errors();
  }

  private void devTools(String command, Map<String, Object> parameters) {
    driver.executeCdpCommand(command, parameters);
  }

  @Override
  public void close() throws IOException {
    driver.quit();
    delete(folder);
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
