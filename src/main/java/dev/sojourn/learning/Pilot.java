package dev.sojourn.learning;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.learning.policy.CompiledForm;
import dev.sojourn.learning.runs.Aim;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A few short runs before any learning. They show the sizes that the features and the decisions really have. */
final class Pilot {
    private static final int MOST_FRAMES = 2000;
    private static final int MOST_NUMBERS = 1_000_000;
    private static final int LONGEST_RUN = 100;
    private static final double PERSISTENCE = 0.95;

    /** Each holds a state, the rule's action there or else the one taken, and the stage. */
    private final List<double[]> frames = new ArrayList<>();

    private final Run run;

    /** For each decision, the variables that have held its value after every step. */
    private final List<BitSet> echoes = new ArrayList<>();

    /** Without a rule the runs act at random, and every other one keeps to an action for a while. With one, every other run does so at a fifth of its steps. */
    Pilot(Aim aim, Optional<Policy> rule, long seed, Run run) {
        this.run = run;
        Model model = aim.model();
        Simulator at = model.simulator();
        Optional<Policy.Chooser> chooser = rule.map(Policy::chooser);
        int[] action = new int[model.actions().dimension()];
        for (int i = 0; i < action.length; i++) {
            echoes.add(new BitSet());
            echoes.get(i).set(0, at.state().length);
        }
        int steps = aim.criterion().hasHorizon() ? aim.criterion().stages() : LONGEST_RUN;
        int most = Math.max(LONGEST_RUN, Math.min(MOST_FRAMES, MOST_NUMBERS / (at.state().length + action.length)));
        for (int number = 0; frames.size() < most && number < most; number++) {
            at.start(Chance.branch(seed, number), Double.POSITIVE_INFINITY);
            for (int step = 0; step < Math.max(1, Math.min(steps, most)) && !at.hasEnded(); step++) {
                run.abandonIfInterrupted();
                long draw = Chance.branch(seed, -1 - frames.size());
                boolean persists =
                        step > 0 && number % 2 == 1 && Chance.uniform(draw, 1) < PERSISTENCE && at.offers(action);
                if (chooser.isPresent()) {
                    chooser.get().choose(at, draw, action);
                } else if (!persists) {
                    at.anyAction(draw, action);
                }
                double[] frame = Frames.load(at.state(), new double[at.state().length + action.length + 1], 0);
                Frames.load(action, frame, at.state().length)[frame.length - 1] = step;
                frames.add(frame);
                if (aim.conditions().ending().test(at.state())) {
                    break;
                } else if (chooser.isPresent() && number % 2 == 1 && Chance.uniform(draw, 0) < 0.2) {
                    at.anyAction(draw, action);
                }
                at.step(action);
                for (int i = 0; i < action.length; i++) {
                    int taken = action[i];
                    BitSet possible = echoes.get(i);
                    possible.stream()
                            .filter(variable -> at.state()[variable] != taken)
                            .boxed()
                            .toList()
                            .forEach(possible::clear);
                }
            }
        }
    }

    /** The variable that remembers a decision's last value, as the mode of a machine does. */
    OptionalInt echo(int decision) {
        return echoes.get(decision).stream()
                .filter(variable -> deviation(Build.slot(variable)) > 0)
                .findFirst();
    }

    /** Whatever builds a form asks this for each of its parts, so this is where a long build is abandoned. */
    double[] values(Expression feature) {
        run.abandonIfInterrupted();
        Formula formula = CompiledForm.compile(List.of(feature))[0];
        return frames.stream()
                .mapToDouble(frame -> CompiledForm.value(formula, frame))
                .toArray();
    }

    double mean(Expression feature) {
        return Arrays.stream(values(feature)).average().orElse(0);
    }

    double deviation(Expression feature) {
        double mean = mean(feature);
        return Math.sqrt(Arrays.stream(values(feature))
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
    }

    /** All zero if it never varies. */
    double[] standardised(Expression feature) {
        double mean = mean(feature);
        double deviation = deviation(feature);
        return Arrays.stream(values(feature))
                .map(value -> deviation > 1e-9 * Math.abs(mean) ? (value - mean) / deviation : 0)
                .toArray();
    }
}
