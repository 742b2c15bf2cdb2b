package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The console in headless Chromium. Each view is also saved under target/screenshots, wide and narrow. */
@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
class ConsoleTest {
    private static ChromeDriver browser;

    @TempDir
    static Path downloads;

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }

    static boolean hasBrowser() {
        if (onPath("chromedriver").isEmpty()) {
            System.out.println("The console's tests are skipped: install chromium and chromium-driver to run them.");
        }
        return onPath("chromedriver").isPresent();
    }

    @BeforeAll
    static void start() {
        ChromeOptions options = new ChromeOptions()
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        onPath("chromium").ifPresent(options::setBinary);
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
    }

    @AfterAll
    static void stop() {
        browser.quit();
    }

    @BeforeEach
    void open() {
        resize(1400, 1000);
        browser.get(TestService.shared().api().base());
        awaitText("#examples", "inventory");
    }

    /** A breach of the content security policy, or any error in a script, shows in this log. */
    @AfterEach
    void checkLog() {
        assertThat(browser.manage().logs().get("browser").getAll())
                .allMatch(entry -> entry.getMessage().matches(".*status of (401|422).*"));
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static void awaitText(String selector, String text) {
        await().atMost(Duration.ofSeconds(90))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
    }

    private static void runExample(String name) {
        browser.findElement(By.xpath("//option[text()='" + name + "']")).click();
        find("#run").click();
    }

    private static void run(String request) {
        browser.executeScript("document.getElementById('editor').value = arguments[0]", request);
        find("#editor").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
    }

    private static void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        browser.executeAsyncScript("setTimeout(arguments[0], 200)");
    }

    private static void look(String name) throws IOException {
        for (int width : new int[] {390, 1400}) {
            resize(width, 600);
            resize(width, ((Number) browser.executeScript("return document.body.scrollHeight")).intValue());
            assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                    .as("nothing sticks out")
                    .isLessThanOrEqualTo(width);
            Files.write(
                    Files.createDirectories(Path.of("target", "screenshots")).resolve(name + "-" + width + ".png"),
                    browser.getScreenshotAs(OutputType.BYTES));
        }
    }

    @Test
    void anExampleLeadsToAMapWithIdleAndProductionRegionsAndADownload() throws IOException {
        runExample("setup-two-items");
        awaitText("#view", "produce-2");
        look("map");
        Map<String, Integer> corners = Map.of("idle", 0, "produce-1", 1, "produce-2", 2);
        corners.forEach((action, corner) -> {
            find(".map")
                    .sendKeys(
                            Keys.SHIFT,
                            (corner == 1 ? Keys.LEFT : Keys.RIGHT).toString().repeat(8),
                            (corner == 2 ? Keys.DOWN : Keys.UP).toString().repeat(8),
                            Keys.RIGHT,
                            Keys.UP);
            awaitText(".readout b", action);
        });
        find("input[name=mode]").sendKeys(Keys.RIGHT);
        find("select[name=Show] option[value=value]").click();
        await().until(() -> !browser.findElements(By.cssSelector(".ramp")).isEmpty());
        look("values");
        browser.findElement(By.xpath("//button[text()='Download CSV']")).click();
        await().ignoreExceptions().until(() -> {
            try (Stream<Path> files = Files.list(downloads)) {
                return Files.readAllLines(files.filter(file -> file.toString().endsWith(".csv"))
                                        .findFirst()
                                        .orElseThrow())
                                .size()
                        == 1 + 3 * 71 * 71;
            }
        });
    }

    @Test
    void aValidationErrorIsShownAtItsLine() throws IOException {
        run(Files.readString(Path.of("examples", "stock.yaml"))
                .replace("max(stock + order - demand, -backlog)", "max(stok + order - demand, -backlog)"));
        awaitText("#faults", "Did you mean 'stock'?");
        assertThat(browser.executeScript(
                        "const e = document.activeElement; return e.value.slice(e.selectionStart, e.selectionEnd)"))
                .asString()
                .startsWith("    stock: max(stok");
        look("fault");
    }

    @Test
    void aRunningJobShowsItsBoundsAndCanBeCancelled() throws IOException {
        run("{model: " + Models.routing(2.45, 120) + ", solver: {name: value-iteration}}");
        awaitText(".charts", "Proven bounds");
        look("running");
        find("#cancel").click();
        awaitText("#view h2", "cancelled");
        awaitText("#view", "route-3");
        awaitText("#history", "cancelled");
    }

    @Test
    void aStateNamedWithHtmlStaysText(@TempDir Path folder) throws IOException {
        String html = "<img src=x onerror=alert(1)><b>bold</b>";
        Path table = Files.writeString(
                folder.resolve("table.csv"),
                Files.readString(Path.of("examples", "machine.csv"))
                        .replace("worn", html)
                        .replace("repair", html));
        find("#request summary").click();
        find("#files").sendKeys(table.toString());
        await().until(() -> find("#editor").getDomProperty("value").contains("modelId"));
        find("#run").click();
        awaitText("#rows", html);
        assertThat(browser.findElements(By.cssSelector("img, #rows b"))).isEmpty();
        look("table");
    }

    @ParameterizedTest
    @CsvSource({
        "admission-decide,Against the chosen one,.interval",
        "dispatch-simulate,Difference from the first,.interval",
        "stock,order: 0,.ramp",
        "service-variability,12 of 12,#picture canvas",
        "aggregation-variants,6 of 6,#picture .interval"
    })
    void everyKindOfResultHasItsPicture(String example, String text, String picture) throws IOException {
        runExample(example);
        awaitText("#view", text);
        assertThat(find(picture).isDisplayed()).isTrue();
        look(example);
    }

    @Test
    void aKeyOpensAServiceThatNeedsOneHereAndInSwaggerUi() {
        try (TestService locked = TestService.start(TestService.keys("ann"))) {
            browser.get(locked.api().base());
            awaitText("#faults", "needs a valid API key");
            find("#key").sendKeys("key-of-ann", Keys.TAB);
            awaitText("#examples", "machine");
            runExample("machine");
            awaitText("#rows", "repair");
            browser.get(locked.api().base() + "/swagger-ui.html");
            awaitText(".authorize", "Authorize");
            find(".authorize").click();
            find(".modal-ux input").sendKeys("key-of-ann", Keys.ENTER);
            find(".close-modal").click();
            find("#operations-Job-listJobs .opblock-summary-control").click();
            awaitText(".execute", "Execute");
            find(".execute").click();
            awaitText(".live-responses-table", "succeeded");
        }
    }
}
