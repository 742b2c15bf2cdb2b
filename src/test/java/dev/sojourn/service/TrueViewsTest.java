package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.openqa.selenium.Keys;

/** What the console shows must not say more, or less, than the result does. */
@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
class TrueViewsTest extends InBrowser {

    private static final String AGES = """
            {kind: factored, constants: {at: 101}, variables: {age: {min: 0, max: 365}, load: {min: 0, max: 5}, shift: {min: 0, max: 1}},
             decisions: {act: {min: 0, max: 1}}, cost: "act * (age == at && shift == 1 && load == 3 ? -1 : 1)", next: {age: 0, load: 0, shift: 0}}""";

    private final Api api = TestService.shared().api();

    @Test
    void aPolicyThatRandomisesShowsItsChancesInEveryKindOfView() throws IOException {
        runExample("service-level");
        awaitText("#chances table", "stock: 3");
        assertThat(find("#chances table").getText()).containsPattern("\\([\\d.]+%\\) or .*\\([\\d.]+%\\)");
        look("chances");

        visit("jobs/" + solved("""
                {kind: factored, variables: {x: {min: 0, max: 4}, y: {min: 0, max: 4}}, decisions: {a: {min: 0, max: 1}},
                 reward: a, measures: {used: a}, next: {x: 2, y: 2}}""", "constraints: [{measure: used, atMost: 0.25}]"));
        awaitText("#chances", "x: 2, y: 2");
        find(".map").sendKeys(Keys.RIGHT, Keys.LEFT);
        awaitText(".readout", "a: 0 (75%) or a: 1 (25%)");
        look("chances-map");

        String table = api.upload(Map.of(
                        "t.csv",
                        "state,action,next_state,probability,reward,measure:used\ns,on,s,1,1,1\ns,off,s,1,0,0\n"))
                .id();
        visit("jobs/"
                + api.post("/v1/jobs", "{modelId: " + table + ", constraints: [{measure: used, atMost: 0.25}]}")
                        .id());
        awaitText("#rows", "off (75%) or on (25%)");
    }

    @Test
    void aComparisonOpensOnADifferenceThatThinningAndTheFirstPlaneWouldHide() throws IOException {
        String first = solved(AGES, "name: Early");
        visit("jobs/" + first);
        awaitText("#thinned", "one value of age in 2");

        visit("compare/" + first + "," + solved(AGES, "name: Never, constants: {at: 999}"));
        awaitText("#differences figure .legend", "differ");
        assertThat(find("#differences").getText())
                .contains("They differ in 1 of the 4,392 states", "age: 101, load: 3, shift: 1 act: 1 act: 0");
        find(".map").sendKeys(Keys.LEFT.toString().repeat(27));
        awaitText(".readout", "age: 101, load: 3 → differ · Early: act: 1 · Never: act: 0");
        look("difference");
    }

    @Test
    void aComparisonOpensOnTheStageAtWhichPoliciesPart() throws IOException {
        String model =
                "{kind: factored, variables: {s: {min: 0, max: 1}}, decisions: {a: {min: 0, max: 1}}, cost: a - 5 * s, next: {s: a}}";
        visit("compare/" + solved(model, "seed: 0") + ","
                + solved(model, "criterion: {type: finite-horizon, horizon: 4}"));

        awaitText("#differences", "They differ in 2 of the 8 pairs");
        awaitText("#differences output", "3");
        awaitText("#differences .steps", "action");
        look("difference-stage");
    }

    @Test
    void aRuleKeepsItsCaveatAndItsLossIsRoundedUp() {
        assertThat((String) browser.executeAsyncScript("""
                import('./console/findings.js').then(({ findings }) => arguments[0](findings({ details: {
                  tree: { action: 'wait' }, leaves: 1, loss: 0.12341, sentences: ['Always wait.', 'Where that is not allowed, take the nearest action that is.'],
                } }).find(Boolean).textContent))""")).contains("take the nearest action", "at most 0.124 worse");
    }

    @Test
    void anExperimentCountsItsFailuresAndShowsItsMeasures() throws IOException {
        run("""
                job:
                  model: {kind: factored, constants: {top: 5}, variables: {s: {min: 0, max: 5}}, decisions: {a: {min: 0, max: 1}},
                    cost: 30000000 * top + s, measures: {level: s}, next: {s: "min(s + 1, top)"}}
                grid: {constants.top: [3, 4, 6]}""");
        awaitText("#view h2", "2 of 3 succeeded");
        awaitText("#view h2", "1 of 3 failed");
        assertThat(texts("#view th")).contains("level");
        assertThat((Boolean) browser.executeScript("""
                const pen = Object.assign(document.createElement('canvas').getContext('2d'), { font: '12px system-ui' });
                return document.querySelector('.u-over').offsetLeft > pen.measureText('120,000,000').width"""))
                .as("the axis has room for its labels")
                .isTrue();
        look("experiment");
        click("//option[.='measures.level']");
        awaitText("#picture", "measures.level against");
    }
}
