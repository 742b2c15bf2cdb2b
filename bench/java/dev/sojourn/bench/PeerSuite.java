package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/** Sojourn beside whichever peers Python can import. Each has a process to itself, so that its peak memory is its own. */
final class PeerSuite {
    private static final List<String> PEERS = List.of("mdpsolver", "quantecon", "mdptoolbox");
    private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");
    private static final double TOLERANCE = 1e-6;

    /** Trying every setting on the large model would take an hour, so it gets the best of its small sibling's. */
    private final Map<String, String> bestOnInventory = new HashMap<>();

    /** What a process prints. Times are in seconds, the bounds are on the cost, and the peak is in resident bytes. */
    record Outcome(String setting, double build, double solve, double lower, double upper, double peak) {}

    private PeerSuite() {}

    private static void header() {
        Report.header(
                "Model", "Library", "Best setting", "Build, s", "Solve, s", "Peak memory, MB", "Times Sojourn's solve");
    }

    static void run() throws Exception {
        header();
        PeerSuite suite = new PeerSuite();
        for (Standard standard : Standard.values()) {
            Path folder = Files.createTempDirectory("sojourn-peers");
            Export.write(standard.discrete(), folder);
            suite.compare(standard, folder);
            FileSystemUtils.deleteRecursively(folder);
        }
        perishable();
    }

    /** The models that mdpax has built in. */
    static void perishable() throws Exception {
        header();
        for (int life : new int[] {4, 5}) {
            Equational model = Equational.valueOf("PERISHABLE_" + life);
            Outcome ours = ours(model.name());
            show(model.title, "Sojourn", ours, ours);
            launch(List.of(PYTHON, "bench/perishable.py", "" + life, "2", "" + model.discount, "" + TOLERANCE))
                    .ifPresent(theirs -> show("", "mdpax", theirs, ours));
        }
    }

    private static Outcome ours(String model) throws Exception {
        return launch(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        PeerSuite.class.getName(),
                        model))
                .orElseThrow();
    }

    private void compare(Standard standard, Path folder) throws Exception {
        Outcome ours = ours(standard.name());
        show(standard.title, "Sojourn", ours, ours);
        for (String peer : PEERS) {
            List<String> command = new ArrayList<>(
                    List.of(PYTHON, "bench/peers.py", peer, folder.toString(), "" + standard.discount, "" + TOLERANCE));
            if (standard == Standard.LARGE && bestOnInventory.containsKey(peer)) {
                command.add(bestOnInventory.get(peer));
            }
            launch(command).ifPresent(theirs -> {
                if (standard == Standard.INVENTORY) {
                    bestOnInventory.put(peer, theirs.setting());
                }
                show("", peer, theirs, ours);
            });
        }
    }

    private static void show(String title, String library, Outcome outcome, Outcome ours) {
        assertThat(List.of(outcome.lower(), outcome.upper()))
                .as("the answer of %s", library)
                .allMatch(bound -> bound >= ours.lower() - 2 * TOLERANCE && bound <= ours.upper() + 2 * TOLERANCE);
        Report.row(
                title,
                library,
                outcome.setting(),
                outcome.build(),
                outcome.solve(),
                outcome.peak() / 1e6,
                outcome.solve() / ours.solve());
    }

    private static Optional<Outcome> launch(List<String> command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        // Otherwise glibc returns each of NumPy's temporary arrays to the system, and faults it in again.
        if (command.contains("bench/peers.py")) {
            builder.environment().put("MALLOC_MMAP_THRESHOLD_", "4000000000");
            builder.environment().put("MALLOC_TRIM_THRESHOLD_", "4000000000");
        }
        Process process = builder.start();
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.waitFor()).as("the exit status of %s", command).isZero();
        return lines.stream()
                .filter(line -> line.startsWith("{"))
                .findFirst()
                .map(line -> JsonMapper.shared().readValue(line, Outcome.class));
    }

    /** Sojourn's own process. */
    public static void main(String[] arguments) throws IOException {
        Trial trial;
        if (arguments[0].startsWith("PERISHABLE")) {
            Equational model = Equational.valueOf(arguments[0]);
            trial = Trial.of(model.yaml, model.fields() + ", tolerance: " + TOLERANCE);
        } else {
            Standard standard = Standard.valueOf(arguments[0]);
            trial = Trial.of(standard.model(), standard.fields("auto") + ", tolerance: " + TOLERANCE, Workspace::of);
        }
        Path status = Path.of("/proc/self/status");
        double peak = (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .mapToDouble(line -> 1024.0 * Long.parseLong(line.replaceAll("\\D", "")))
                        .sum();
        System.out.println(JsonMapper.shared()
                .writeValueAsString(new Outcome(
                        "auto",
                        trial.build(),
                        trial.solve(),
                        trial.result().lower(),
                        trial.result().upper(),
                        peak)));
    }
}
