package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;

/** The console as a place for a study: drafts, lists, comparisons and published policies. */
@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
class WorkplaceTest extends InBrowser {
    private final Api api = TestService.shared().api();

    @Test
    void aDraftSurvivesAReloadAnExampleAndAnotherJob() {
        String job = solved(Models.TAXICAB, "name: cabs");
        visit("jobs/" + job);
        awaitText("#view h2", "cabs");
        type("# half an idea");
        browser.navigate().refresh();
        awaitText("#rows", "state");
        assertThat(editorText()).isEqualTo("# half an idea");

        click("//option[text()='machine']");
        assertThat(editorText()).contains("worn");
        type("# another idea");
        visit("jobs/" + solved(Models.TAXICAB, "name: more cabs"));
        awaitText("#view h2", "more cabs");
        for (String draft : List.of("# half an idea", "# another idea")) {
            click("//select[@id='drafts']/option[contains(., '" + draft + "')]");
            assertThat(editorText()).isEqualTo(draft);
        }
    }

    @Test
    void openingAJobShowsItsRequestReadyToChange() {
        visit("jobs/" + solved(Models.inventory(2, 3), "name: patient, criterion: {type: discounted, rate: 0.125}"));
        awaitText("#view", "discounted at the rate 0.125");
        assertThat(editorText()).contains("\"kind\": \"inventory\"");
        run(editorText().replace("0.125", "0.375"));
        awaitText("#view", "discounted at the rate 0.375");
    }

    @Test
    void jobsAreFoundByNameAndFilterAndCanBeDeleted() {
        String needle = solved(Models.TAXICAB, "name: Needle one");
        solved(Models.TAXICAB, "name: Needle two, task: evaluate, policy: {rule: random}");
        solved(Models.TAXICAB, "name: Hay");
        find("#search").sendKeys("needle");
        awaitRows("Needle two", "Needle one");
        click("//select[@name='Task']/option[.='solve']");
        awaitRows("Needle one");

        click("//div[@id='jobs']//button[.='Delete']");
        browser.switchTo().alert().accept();
        awaitRows();
        assertThat(api.get("/v1/jobs/" + needle).status()).isEqualTo(404);
    }

    private static void awaitRows(String... names) {
        await().ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(browser.findElements(By.cssSelector("#jobs a")))
                        .extracting(WebElement::getText)
                        .containsExactly(names));
    }

    @Test
    void anExperimentFoldsItsJobsAndAStoredModelCanBeUsed() throws IOException {
        run("name: Seeds\njob: {name: folded away, model: " + Models.TAXICAB + "}\ngrid: {seed: [41, 42]}");
        awaitText("#view", "2 of 2");
        awaitText("#experiments", "Seeds");
        assertThat(find("#jobs").getText()).doesNotContain("folded away");
        await().ignoreExceptions().untilAsserted(() -> {
            browser.executeScript("document.querySelector('.fold').open = true");
            assertThat(find(".fold table").getText()).contains("41", "42");
        });

        String model = api.post("/v1/models", Models.TAXICAB).id();
        browser.navigate().refresh();
        click("//div[@id='models']//button");
        assertThat(editorText()).contains("modelId: " + model);
    }

    @Test
    void twoJobsAreComparedByFiguresAndByAMap() throws IOException {
        solved(Models.routing(1.2, 12), "name: Quiet day");
        solved(Models.routing(2.4, 15), "name: Busy day");
        browser.navigate().refresh();
        awaitText("#view", "Pick an example");
        click("//tr[contains(., 'Quiet day')]//input");
        click("//tr[contains(., 'Busy day')]//input");
        find("#compare").click();

        awaitText("#differences .legend:has(.swatch)", "differ");
        assertThat(find("#view").getText()).contains("Quiet day", "Busy day", "Upper bound", "agree");
        look("comparison");
    }

    @Test
    void aPolicyIsPublishedAndRolledBack() throws IOException {
        List<String> jobs = List.of(solved(Models.TAXICAB, "name: first"), solved(Models.TAXICAB, "name: second"));
        for (String job : jobs) {
            visit("jobs/" + job);
            awaitText("#view", "Publish as");
            find("#policy-name").sendKeys("console-cabs");
            click("//button[.='Publish']");
            awaitText("#view h2", "version " + (jobs.indexOf(job) + 1));
        }
        look("published");
        click("//button[.='Roll back to this']");
        awaitText("#view h2", "version 1");
        assertThat(api.get("/v1/policies/console-cabs").text()).contains(jobs.get(0));
    }

    @Test
    void aRefusedDeleteSaysWhyBesideItAndTheVersionCanBeDeleted() throws IOException {
        String old = solved(Models.TAXICAB, "name: Spring plan");
        api.put("/v1/policies/seasons", "jobId: " + old);
        api.put("/v1/policies/seasons", "jobId: " + solved(Models.TAXICAB, "name: Summer plan"));
        browser.navigate().refresh();
        awaitText("#view", "Pick an example");
        click("//tr[contains(., 'Spring plan')]//button[.='Delete']");
        browser.switchTo().alert().accept();
        awaitText("#jobs tr + #refusal", "Delete that version");
        look("refusal");

        visit("policies/seasons");
        awaitText("#view", "Spring plan");
        assertThat(find("#view").getText()).contains("Summer plan");
        click("//section[@id='view']//button[.='Delete']");
        browser.switchTo().alert().accept();
        await().until(() -> api.delete("/v1/jobs/" + old).status() == 204);
    }

    @Test
    void aTickOutOfSightNeverJamsTheComparison() {
        Stream.of("Hidden away", "Seen one", "Seen two").forEach(name -> solved(Models.TAXICAB, "name: " + name));
        browser.navigate().refresh();
        click("//tr[contains(., 'Hidden away')]//input");
        find("#search").sendKeys("seen ");
        awaitRows("Seen two", "Seen one");
        click("//tr[contains(., 'Seen one')]//input");
        click("//tr[contains(., 'Seen two')]//input");

        find("#compare").click();
        awaitText("#view", "They agree in all of the 3 states");
        assertThat(texts("#view th a")).containsExactly("Seen one", "Seen two");
    }

    @Test
    void theListKeepsItsLengthAndAnExperimentsJobsHaveTheirOwnNames() {
        api.post(
                "/v1/experiments",
                "{name: Many seeds, job: {model: " + Models.TAXICAB
                        + "}, grid: {seed: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}}");
        find("#search").sendKeys("many seeds");
        awaitText("#jobs", "seed 3");
        click("//button[.='Older jobs']");
        click("//div[@id='jobs']//a[.='seed 1']");
        awaitText("#view", "Publish as");

        await().during(Duration.ofMillis(500))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(texts("#jobs a")).hasSize(10).doesNotHaveDuplicates());
        assertThat(texts("#experiments summary a")).containsExactly("Many seeds");
    }

    @Test
    void draftsOfOneExampleAreToldApartByTheirChange() {
        for (String seed : List.of("11", "22")) {
            click("//option[text()='machine']");
            browser.executeScript(
                    "document.querySelector('.CodeMirror').CodeMirror.replaceRange(arguments[0], {line: 3, ch: 0})",
                    "# seed " + seed + "\n");
        }

        assertThat(texts("#drafts option"))
                .satisfiesExactly(
                        name -> assertThat(name).contains("seed 22"),
                        name -> assertThat(name).contains("seed 11"));
    }
}
