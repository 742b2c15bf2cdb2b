package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.TestService;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Tests in headless Chromium. They save each view under target/screenshots: wide and narrow, light and dark. */
@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
@Tag("slow")
abstract class InBrowser {
    static ChromeDriver browser;

    @TempDir
    static Path downloads;

    static Optional<File> onPath(String program) {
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
        browser.executeScript("localStorage.clear(); sessionStorage.clear()");
        browser.get(TestService.shared().api().base());
        awaitText("#examples", "inventory");
    }

    /** A breach of the content security policy, or any error in a script, shows in this log. */
    @AfterEach
    void checkLog() {
        assertThat(browser.manage().logs().get("browser").getAll())
                .allMatch(
                        entry -> entry.getMessage()
                                .matches(
                                        ".*(status of (401|404|409|422)|net::ERR_(EMPTY_RESPONSE|INCOMPLETE_CHUNKED_ENCODING|CONNECTION_)).*"));
    }

    /** Runs a job on the shared service to its end. */
    static String solved(String model, String fields) {
        Api api = TestService.shared().api();
        String id = api.submit(model, fields);
        api.finish(id);
        return id;
    }

    static void visit(String view) {
        browser.get(TestService.shared().api().base() + "/#" + view);
    }

    static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    static void awaitText(String selector, String text) {
        await().atMost(Duration.ofSeconds(90))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
    }

    static void runExample(String name) {
        browser.findElement(By.xpath("//option[text()='" + name + "']")).click();
        find("#run").click();
    }

    static void run(String request) {
        type(request);
        find("#editor textarea").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
    }

    static void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        browser.executeAsyncScript("setTimeout(arguments[0], 200)");
    }

    static void type(String text) {
        browser.executeScript(
                "const editor = document.querySelector('.CodeMirror').CodeMirror; editor.focus(); editor.execCommand('selectAll'); editor.replaceSelection(arguments[0])",
                text);
    }

    static String editorText() {
        return String.valueOf(
                browser.executeScript("return document.querySelector('.CodeMirror').CodeMirror.getValue()"));
    }

    /** The lists are drawn anew whenever something changes, so a click is tried until it lands. */
    static void click(String path) {
        await().pollDelay(Duration.ZERO)
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> browser.findElement(By.xpath(path)).click());
    }

    static void prefer(String scheme) {
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    static void look(String name) throws IOException {
        for (int width : new int[] {390, 1400}) {
            resize(width, 600);
            resize(width, ((Number) browser.executeScript("return document.body.scrollHeight")).intValue());
            assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                    .as("nothing sticks out")
                    .isLessThanOrEqualTo(width);
            for (String scheme : List.of("dark", "light")) {
                prefer(scheme);
                browser.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
                Files.write(
                        Files.createDirectories(Path.of("target", "screenshots"))
                                .resolve(name + "-" + width + "-" + scheme + ".png"),
                        browser.getScreenshotAs(OutputType.BYTES));
            }
        }
    }
}
