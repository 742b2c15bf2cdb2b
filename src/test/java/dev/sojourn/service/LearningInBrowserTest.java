package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Models;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.openqa.selenium.Keys;

@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
class LearningInBrowserTest extends InBrowser {
    @Test
    void aLearnedPolicyShowsItsCurveItsRivalsAndItsMap() throws IOException {
        visit("jobs/" + solved(Models.example("learn.yaml"), "task: learn, maxIterations: 400"));
        awaitText("#comparisons", "cappedBaseStock");
        awaitText("#curve", "Learning curve");
        awaitText("main", "Download JSON");
        await().until(() -> !texts(".map").isEmpty());
        find(".map").sendKeys(Keys.RIGHT, Keys.LEFT);
        awaitText(".readout", "order: ");

        assertThat(find("main").getText())
                .contains("(approximate)", "Sampling error, 95%")
                .doesNotContain("Download CSV");
        look("learned");
    }

    @Test
    void aTunedRuleShowsItsConstants() throws IOException {
        visit(
                "jobs/"
                        + solved(
                                Models.example("learn.yaml"),
                                "task: learn, maxIterations: 60, policy: {rule: cappedBaseStock}, tune: {level: [20, 60], cap: [1, 8]}"));
        awaitText("main", "Tuned constants");
        look("tuned");
    }

    @Test
    void aModelWithPartsShowsItsGapAndItsPrices() throws IOException {
        visit("jobs/" + solved(Models.example("parts.yaml"), "task: learn, maxIterations: 20"));

        awaitText("main", "% of the best possible");
        awaitText("#prices", "budget 1");
        awaitText("#parts", "10 parts");
        look("parts");
    }
}
