package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JOSEException;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Issuer;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.openqa.selenium.Keys;

/** The console on a service with keys and an issuer. */
@EnabledIf(value = "hasBrowser", disabledReason = "chromedriver is not on the PATH")
class SignInTest extends InBrowser {

    private static Issuer issuer;
    private static TestService service;

    @BeforeAll
    static void startService() throws IOException, JOSEException {
        issuer = new Issuer();
        service = TestService.start(TestService.keys("ann", "bob"), "--sojourn.security.oidc.issuer=" + issuer.url);
    }

    @AfterAll
    static void stopService() {
        service.close();
        issuer.close();
    }

    private static void arrive() {
        browser.get(service.api().base());
        browser.executeScript("localStorage.clear(); sessionStorage.clear()");
        browser.navigate().refresh();
    }

    private static void enter(String key) {
        find("#key").sendKeys(Keys.chord(Keys.CONTROL, "a"), key, Keys.TAB);
    }

    @Test
    void noKeyAndAWrongKeyAreToldApartAndTheRightOneClearsTheAlert() throws IOException {
        arrive();
        awaitText("#faults", "needs an API key");
        type("# typed before signing in");
        enter("key-of-nobody");
        awaitText("#faults", "does not accept this key");
        look("wrong-key");

        enter("key-of-ann");
        awaitText("#examples", "machine");
        assertThat(find("#faults").getText()).isEmpty();
        assertThat(editorText()).isEqualTo("# typed before signing in");
    }

    @Test
    void aDraftStaysWithItsTenantWhateverTheToken() throws JOSEException {
        arrive();
        enter(issuer.token("carol", 600));
        awaitText("#examples", "machine");
        runExample("machine");
        awaitText("#rows", "repair");
        type("# the secret plan");

        enter("key-of-bob");
        await().until(() -> !editorText().contains("secret"));
        browser.navigate().refresh();
        awaitText("#jobs", "There are none");
        assertThat(editorText() + texts("#drafts option")).doesNotContain("secret");

        enter(issuer.token("carol", -600));
        awaitText("#faults", "does not accept");
        browser.get(service.api().base());
        enter(issuer.token("carol", 900));
        await().until(() -> editorText().equals("# the secret plan"));
        awaitText("#jobs", "succeeded");
    }

    @Test
    void aCancelledJobsDownloadSaysSo() {
        Api ann = service.as("ann");
        String job = ann.submit(
                Models.routing(2.49, 60), "solver: {name: value-iteration}, tolerance: 0, relativeTolerance: 0");
        ann.awaitIteration(job, 2);
        ann.post("/v1/jobs/" + job + "/cancel", "");
        arrive();
        enter("key-of-ann");
        browser.get(ann.base() + "/#jobs/" + job);
        awaitText("#view", "Download CSV");

        click("//button[.='Download CSV']");
        await().untilAsserted(() -> assertThat(downloads).isDirectoryContaining("glob:**-cancelled.csv"));
    }
}
