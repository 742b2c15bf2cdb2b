package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Commands;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** The Python client: linted, type-checked, and tested against the real service. */
class PythonClientTest {
    private static String inClient(String command) throws IOException {
        return Commands.run(
                Map.of(
                        "SOJOURN_URL",
                        TestService.shared().api().base(),
                        "PYTHONPATH",
                        "src",
                        "PYTHONDONTWRITEBYTECODE",
                        "1"),
                "sh",
                "-c",
                "cd clients/python && " + command);
    }

    @Test
    void ruffAndMypyFindNothing() throws IOException {
        Commands.assumeInstalled("ruff", "mypy");

        assertThat(
                        inClient(
                                "ruff check --no-cache . && ruff format --no-cache --check . && mypy --cache-dir=../../target/mypy"))
                .contains("All checks passed", "no issues found");
    }

    @Test
    void itsOwnTestsPass() throws IOException {
        Commands.assumeInstalled("python3");
        String missing = inClient("python3 -c 'import pytest, numpy, scipy, pandas, tqdm, matplotlib' || true");
        if (missing.contains("No module named")) {
            System.err.println("Skipping the Python client's tests; .ci/run shows what they need. " + missing);
            Assumptions.abort(missing);
        }

        assertThat(inClient("python3 -m pytest -q -p no:cacheprovider"))
                .contains(" passed")
                .doesNotContain("skipped");
    }
}
