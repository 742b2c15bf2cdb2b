package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Model;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Requests;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Models of the Quantitative Verification Benchmark Set, from the folder that $QCOMP names, each in a fresh JVM. If
 * $BASELINE names the compiled classes of another version, that is timed too.
 */
final class VerificationSuite {
    private static final int MOST_SECONDS = 60;
    private static final String WLAN_COST = "R{\"cost\"}%s=? [F s1=12 & s2=12]";

    private record Case(String file, String constants, String name, String property, double published) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    "mdp/consensus/consensus.6.prism",
                    "{K: 2}",
                    "steps_min",
                    "R{\"steps\"}min=? [F \"finished\"]",
                    432),
            new Case(
                    "mdp/consensus/consensus.6.prism",
                    "{K: 2}",
                    "disagree",
                    "Pmax=? [F \"finished\" & !\"agree\"]",
                    0.363644749563),
            new Case(
                    "mdp/zeroconf/zeroconf.prism",
                    "{N: 1000, K: 8, reset: false}",
                    "correct_min",
                    "Pmin=? [F l=4 & ip=1]",
                    5.0401e-9),
            new Case("mdp/wlan/wlan.5.prism", "{COL: 0}", "cost_min", WLAN_COST.replace("%s", "min"), 7625),
            new Case("mdp/wlan/wlan.4.prism", "{COL: 0}", "cost_max", WLAN_COST.replace("%s", "max"), 227297.02644983),
            new Case(
                    "dtmc/crowds/crowds.prism",
                    "{TotalRuns: 5, CrowdSize: 20}",
                    "positive",
                    "P=? [F observe0>1]",
                    0.086069054437),
            new Case(
                    "mdp/csma/csma.3-4.prism",
                    "{}",
                    "time_max",
                    "R{\"time\"}max=? [F \"all_delivered\"]",
                    116.81825583),
            new Case(
                    "mdp/eajs/eajs.4.prism",
                    "{energy_capacity: 200}",
                    "ExpUtil",
                    "R{\"utilityLocal\"}max=? [F emptyBattery]",
                    8.0176355974),
            new Case(
                    "mdp/firewire/firewire.true.prism",
                    "{delay: 3, deadline: 800}",
                    "time_max",
                    "R{\"time\"}max=? [F \"done\"]",
                    299),
            new Case("mdp/pnueli-zuck/pnueli-zuck.5.prism", "{}", "live", "Pmax=? [F p1=10]", 1),
            new Case(
                    "mdp/resource-gathering/resource-gathering.pm",
                    "{B: 1300, GOLD_TO_COLLECT: 100, GEM_TO_COLLECT: 100}",
                    "expsteps",
                    "Tmin=? [F \"success\"]",
                    1292.59259259),
            new Case(
                    "dtmc/oscillators/oscillators.6-10-0.1-1.prism",
                    "{mu: 0.1, lambda: 1.0}",
                    "power_consumption",
                    "R{\"power_consumption\"}=? [F order_parameter >= lambda]",
                    0.009049124471),
            new Case("mdp/rabin/rabin.5.prism", "{}", "live", "Pmax=? [F p1=2 | p2=2 | p3=2 | p4=2 | p5=2]", 1));

    private VerificationSuite() {}

    static void run() throws Exception {
        if (System.getenv("QCOMP") == null) {
            System.out.println("Set QCOMP to a checkout of ahartmanns/qcomp.");
            return;
        }
        Report.header("Model", "Property", "Read, build and solve, s", "Baseline, s", "Ratio");
        String own = System.getProperty("java.class.path");
        String baseline = System.getenv("BASELINE");
        List<Double> ratios = new ArrayList<>();
        for (int i = 0; i < CASES.size(); i++) {
            double ours = seconds(own, i, ", keep: nothing");
            double theirs = baseline == null ? Double.NaN : seconds(baseline + File.pathSeparator + own, i, "");
            ratios.add(theirs / ours);
            Report.row(
                    CASES.get(i).file().replaceAll(".*/|\\.\\w+$", ""),
                    CASES.get(i).name(),
                    ours,
                    theirs,
                    theirs / ours);
        }
        Report.row(
                "Geometric mean",
                "",
                "",
                "",
                Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
    }

    /** A run that is refused, or is not done in time, counts as the longest. */
    private static double seconds(String classPath, int number, String fields) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-Xmx2g",
                        "-cp",
                        classPath,
                        VerificationSuite.class.getName(),
                        "" + number,
                        fields)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (!process.waitFor(MOST_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
            process.destroyForcibly().waitFor();
            assertThat(fields).as("this version's run of %s", CASES.get(number)).isEmpty();
            return MOST_SECONDS;
        }
        return Double.parseDouble(process.inputReader().readLine());
    }

    public static void main(String[] arguments) throws IOException {
        Case asked = CASES.get(Integer.parseInt(arguments[0]));
        String text = Files.readString(Path.of(System.getenv("QCOMP"), "benchmarks", asked.file()));
        String fields = "property: " + Json.write(asked.property()) + arguments[1];
        long began = System.nanoTime();
        Model model = Requests.imported(asked.constants(), SourceFile.of("model.prism", text));
        Result result = Requests.run(model, fields, null).result();
        double seconds = (System.nanoTime() - began) / 1e9;
        double slack = 1e-8;
        assertThat(asked.published()).isBetween(result.lower() - slack, result.upper() + slack);
        assertThat(result.upper() - result.lower()).isLessThan(1e-6 + 1e-10 * result.upper());
        System.out.println(seconds);
    }
}
