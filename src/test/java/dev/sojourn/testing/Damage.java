package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Progress;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Supplier;

/** Seeded slips of the hand. */
public final class Damage {
    private static final List<String> STRAYS = List.of(
            "(",
            ")",
            "[",
            "]",
            ":",
            ";",
            ",",
            "\"",
            "'",
            "-",
            "*",
            "/",
            "%",
            "?",
            "!",
            "=",
            "&",
            "|",
            "#",
            "@",
            ".",
            "\n",
            " ",
            "\t",
            "0",
            "1",
            "-1",
            "0.5",
            "1e999",
            "NaN",
            "99999999999",
            "2147483647",
            "x",
            "é",
            "\0",
            "true",
            "uniform");

    private Damage() {}

    /** Cuts, repeats, replaces or inserts, in up to three places. */
    public static String to(String text, SplittableRandom random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int slips = random.nextInt(1, 4); slips > 0; slips--) {
            int from = random.nextInt(damaged.length() + 1);
            int to = Math.min(damaged.length(), from + random.nextInt(1 << random.nextInt(1, 6)));
            switch (random.nextInt(4)) {
                case 0 -> damaged.delete(from, to);
                case 1 -> damaged.insert(random.nextInt(damaged.length() + 1), damaged.substring(from, to));
                case 2 -> damaged.replace(from, Math.min(to, from + 1), STRAYS.get(random.nextInt(STRAYS.size())));
                default -> damaged.insert(from, STRAYS.get(random.nextInt(STRAYS.size())));
            }
        }
        return damaged.toString();
    }

    /** Reads and briefly solves a model. That may be refused with a cause, but may fail in no other way. */
    public static void solvedOrRefused(Supplier<Model> reading, String fields) {
        try {
            Model model = reading.get();
            JobRequest request = Requests.bind(
                    "{modelId: " + new UUID(0, 0) + ", maxIterations: 20, " + fields + "}", JobRequest.class);
            Workspace small = Workspace.of(request.run(Progress.NONE), new MemoryBudget(4 << 20));
            assertThat(Task.of(new Context(request, model, Limits.DEFAULT, id -> Optional.empty()))
                            .run(small)
                            .result()
                            .value())
                    .isNotNaN();
        } catch (InvalidInputException refusal) {
            assertThat(refusal.faults())
                    .allSatisfy(fault ->
                            assertThat(fault.detail()).hasSizeGreaterThan(15).doesNotContain("Exception"));
        }
    }
}
