package dev.sojourn.learning.policy;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.process.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a policy keeps each variable, so that a map of it shows the states that matter. */
public final class Windows {
    private static final int STATES = 2000;
    private static final int LONGEST_RUN = 400;

    /** A slow rule is watched for no longer than this. Nothing but pictures depends on it. */
    private static final double SECONDS = 0.15;

    private Windows() {}

    public static List<PolicyFunction.Window> of(Policy policy, Model model, Criterion criterion) {
        Policy.Chooser chooser = policy.chooser();
        Simulator at = model.simulator();
        int[] action = new int[model.actions().dimension()];
        int steps = criterion.hasHorizon()
                ? Math.min(STATES, criterion.stages())
                : Source.of(model).changesByStage() ? 1 : LONGEST_RUN;
        List<int[]> seen = new ArrayList<>();
        Run clock = new Run(Progress.NONE, SECONDS, Long.MAX_VALUE);
        for (int run = 0; run == 0 || (seen.size() < STATES && !clock.interrupted()); run++) {
            at.start(run, Double.POSITIVE_INFINITY);
            seen.add(at.state().clone());
            for (int step = 0; step < steps && !at.hasEnded() && (step == 0 || !clock.interrupted()); step++) {
                chooser.choose(at, seen.size(), action);
                at.step(action);
                seen.add(at.state().clone());
            }
        }
        return IntStream.range(0, model.states().dimension())
                .mapToObj(variable -> seen.stream()
                        .mapToInt(state -> state[variable])
                        .sorted()
                        .toArray())
                .map(values ->
                        new PolicyFunction.Window(values[0], values[values.length / 2], values[values.length - 1]))
                .toList();
    }
}
