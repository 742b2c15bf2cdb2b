package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Relay;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** Writing, uploading and running a request, with the slips that people make. */
@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
class RequestsInBrowserTest extends InBrowser {

    private static final String COIN = """
            mdp
            const double p;
            module m s : [0..2]; [] s=0 -> p:(s'=1) + (1-p):(s'=2); endmodule
            label "won" = s=1;""";

    private final Api api = TestService.shared().api();

    @Test
    void aFaultInALaterStateIsUnderlined() throws IOException {
        run("""
                model:
                  kind: factored
                  variables: {s: {min: 0, max: 500}}
                  decisions: {a: {min: 0, max: 1}}
                  cost: a
                  next:
                    s: "s == 317 ? 9999 : s"
                """);

        awaitText("#view h2", "failed");
        awaitText("#editor .fault", "9999");
        assertThat(String.join("", texts("#editor .faulty"))).contains("317");
        look("later-fault");
    }

    @Test
    void pressingTwiceMakesOneJob() {
        type("{name: only once, model: " + Models.example("stock.yaml") + "}");
        find("#editor textarea").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER), Keys.chord(Keys.CONTROL, Keys.ENTER));
        awaitText("#view", "Show where time is spent");
        browser.executeScript(
                "const button = [...document.querySelectorAll('button')].find(one => one.textContent.startsWith('Show where')); button.click(); button.click()");
        awaitText("#view", "Share of time");

        JsonNode jobs = api.get("/v1/jobs?search=only+once").json().get("items");
        assertThat(jobs).hasSize(1);
        assertThat(api.get("/v1/jobs?task=evaluate&modelId="
                                + jobs.at("/0/modelId").asString())
                        .json()
                        .get("items"))
                .hasSize(1);
    }

    private static void upload(Path... files) {
        String before = editorText();
        find("#files").sendKeys(Stream.of(files).map(Path::toString).collect(Collectors.joining("\n")));
        await().until(() -> !editorText().equals(before));
    }

    @Test
    void aPrismFileOffersItsPropertiesAndLeavesNoConstantsBehind(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve("coin.prism"), COIN);
        find("#request summary").click();
        find("#constants").sendKeys("{\"p\": 0.25}");
        upload(
                model,
                Files.writeString(folder.resolve("coin.props"), "\"wins\": Pmax=? [F \"won\"];\nPmin=? [G s!=1];"));
        assertThat(editorText()).contains("\nproperty: \"wins\"", "# property: \"2\"");
        find("#run").click();
        awaitText("#view dl", "Pmax=? [F \"won\"]");
        assertThat(find("#view dl").getText()).contains("0.25").doesNotContain("property.target", "reward");
        look("property");

        upload(Path.of("examples", "machine.csv").toAbsolutePath());
        find("#constants").sendKeys("{\"p\": 0.5}");
        upload(model);
        find("#run").click();
        awaitText("#faults", "The property is empty");
    }

    @Test
    void behindAProxyThatCutsStreamsAJobIsStillWatchedAndAnOutageIsExplained() throws IOException {
        try (Relay proxy = new Relay(api)) {
            browser.get(proxy.base());
            awaitText("#examples", "inventory");
            proxy.down.set(true);
            runExample("machine");
            awaitText("#faults", "The service is out of reach");
            proxy.down.set(false);
            await().until(() -> find("#faults").getText().isEmpty());

            run("{model: " + Models.routing(2.49, 120) + ", solver: {name: value-iteration}}");
            await().atMost(Duration.ofSeconds(90)).until(() -> proxy.streamsCut.get() > 1);
            awaitText(".charts", "Proven bounds");
            awaitText("#view dl", "Iterations");
            find("#cancel").click();
            awaitText("#view", "route-3");
            browser.get("about:blank");
        }
    }
}
