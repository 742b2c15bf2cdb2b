package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** What the console shows of a result. */
@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
class ConsoleTest extends InBrowser {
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
        assertThat(browser.findElements(By.cssSelector("#editor .faulty")))
                .extracting(WebElement::getText)
                .anyMatch(text -> text.contains("max(stok"));
        assertThat(find("#editor .fault").getText()).contains("Did you mean 'stock'?");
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
        await().until(() -> editorText().contains("modelId"));
        find("#run").click();
        awaitText("#rows", html);
        assertThat(browser.findElements(By.cssSelector("img, #rows b"))).isEmpty();
        look("table");
    }

    @ParameterizedTest
    @CsvSource({
        "admission-decide,Against the chosen one,.interval",
        "dispatch-simulate,Difference from the first,.interval",
        "dispatch-decide,average,.interval",
        "stock,Long-run cost per step,.steps canvas",
        "service-level,at most 0.08,#measures table",
        "explain,If stock,#rule .tree b",
        "setup-production,Start at or below,#thresholds dd",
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
    void eachDecisionHasItsOwnMapAndScaleAndTimeSpentStandsBesideThem() throws IOException {
        run("""
     model:
       kind: factored
       variables: {a: {min: 0, max: 6}, b: {min: 0, max: 12}}
       decisions: {buyA: {min: 0, max: 6 - a}, buyB: {min: 0, max: 12 - b}}
       random: {x: {uniform: [0, 2]}, y: {uniform: [0, 5]}}
       cost: a + b + 30 * max(x - a - buyA, 0) + 30 * max(y - b - buyB, 0)
       next: {a: "max(a + buyA - x, 0)", b: "max(b + buyB - y, 0)"}
     """);
        awaitText(".panels", "buyB");
        assertThat(browser.findElements(By.cssSelector("figure .legend")))
                .extracting(key -> key.getText().replaceAll("\\s+", " "))
                .containsExactly("0 2", "0 5");
        click("//button[text()='Show where time is spent']");
        awaitText(".panels", "Share of time");
        assertThat(browser.findElements(By.cssSelector(".map"))).hasSize(3);
        look("decisions");
    }

    @Test
    void theFirstSliceIsOneWhereTheActionVaries() throws IOException {
        runExample("server-pool");
        awaitText("#thresholds", "Activate above");
        awaitText("figure .legend", "keep");
        assertThat(browser.findElements(By.cssSelector("figure .swatch"))).hasSizeGreaterThan(1);
        look("server-pool");
    }

    @Test
    void aValueIsNeverShownOutsideItsBounds() {
        assertThat(browser.executeAsyncScript("""
     import('./console/figures.js').then(({ lowerOf, valueOf, upperOf }) => {
       const wrong = [];
       for (let i = 1; i <= 3000; i++) {
         const value = Math.sin(i) * 10 ** (i % 24 - 9);
         const result = { value, lower: value - Math.abs(value) * 10 ** -(i % 17), upper: value + Math.abs(value) * 10 ** -(i % 19) };
         const [low, shown, high] = [lowerOf, valueOf, upperOf].map(text => Number(text(result).replaceAll(',', '')));
         if (!(low <= shown && shown <= high && low <= result.lower && high >= result.upper)) wrong.push(result);
       }
       arguments[0](JSON.stringify(wrong));
     })
     """)).isEqualTo("[]");
    }

    @Test
    void thePageFollowsTheSystemsDarkMode() {
        assertThat(find("#view").getCssValue("background-color")).contains("255, 255, 255");
        prefer("dark");
        String dark = find(".CodeMirror").getCssValue("background-color");
        prefer("light");
        assertThat(dark).contains("27, 34, 43");
    }

    @Test
    void aKeyOpensAServiceThatNeedsOneHereAndInSwaggerUi() {
        try (TestService locked = TestService.start(TestService.keys("ann"))) {
            browser.get(locked.api().base());
            awaitText("#faults", "needs an API key");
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
