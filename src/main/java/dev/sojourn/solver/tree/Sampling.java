package dev.sojourn.solver.tree;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.ActionValues;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Picks the states that a tree is fitted to, and finds what is at stake in each. */
final class Sampling {
    private static final int MOST = 4000;
    private static final int FEWEST = 200;
    private static final double MOST_CHOICES = 2e6;
    /** States that are never visited get this share of the weight, so that the tree is sensible there too. */
    private static final double UNVISITED = 1e-9;
    /**
     * On the way to a target, actions can tie one by one and yet together never arrive. So a tree that differs from the policy
     * at every step is charged this share of the value.
     */
    private static final double STRAYING = 1e-2;

    private final Problem problem;
    private final StateIndex index;
    private final Solution explained;
    private final TreeInputs inputs;
    private final ActionValues actionValues;
    private final Predicate<int[]> ending;
    private final Run run;

    Sampling(Evaluator evaluator, Solution explained, TreeInputs inputs, Run run) {
        PolicyTable table = explained.policy();
        boolean biased = table.first().columns().containsKey(PolicyTable.BIAS);
        List<IntToDoubleFunction> values = table.stages().stream()
                .map(stage -> requireNonNull(stage.columns().get(biased ? PolicyTable.BIAS : PolicyTable.VALUE)))
                .toList();
        this.problem = evaluator.problem();
        this.index = evaluator.index();
        this.explained = explained;
        this.inputs = inputs;
        this.run = run;
        this.ending = problem.conditions().ending();
        this.actionValues = new ActionValues(
                problem,
                index,
                (stage, state) -> values.get(stage).applyAsDouble(state),
                biased ? OptionalDouble.of(explained.value()) : OptionalDouble.empty());
    }

    /** Takes states at even steps through their summed occupancy, which favours none, and some more from everywhere. */
    List<Sample> of(List<double[]> occupancy, FixedPolicy policy) {
        Simulator start = problem.model().simulator();
        start.moveTo(problem.model().initialState(), 0);
        int count = (int) Math.max(FEWEST, Math.min(MOST, MOST_CHOICES / (double) start.actions()));
        double all = (double) occupancy.size() * index.size();
        double total = Math.max(
                Double.MIN_NORMAL,
                occupancy.stream().flatMapToDouble(Arrays::stream).sum());
        double straying = Meaning.of(problem.criterion()).untilTarget()
                ? STRAYING
                        * Math.max(
                                Math.abs(explained.value()), problem.tolerance().absolute())
                        / total
                : 0;
        List<Sample> samples = new ArrayList<>();
        double due = 0.5;
        for (int stage = 0; stage < occupancy.size(); stage++) {
            for (int number = 0; number < index.size(); number++) {
                double share = occupancy.get(stage)[number] / total;
                double rate = all <= count ? 1 : Math.min(1, count * (0.9 * share + 0.1 / all));
                due += rate;
                if (due >= 1) {
                    due--;
                    int own = Math.max(0, policy.at(stage).positions()[number]);
                    samples.add(sample(stage, number, own, total * (share + UNVISITED / all) / rate, straying));
                }
            }
        }
        return samples;
    }

    private Sample sample(int stage, int number, int own, double weight, double straying) {
        run.abandonIfInterrupted();
        int[] state = new int[problem.model().states().dimension()];
        index.read(number, state);
        List<ActionValues.Valued> valued = actionValues.of(stage, state);
        double preference = Sample.PREFERENCE + (ending.test(state) ? 0 : straying);
        return new Sample(
                inputs.of(state, stage),
                weight,
                valued.stream().flatMapToInt(one -> Arrays.stream(one.action())).toArray(),
                IntStream.range(0, valued.size())
                        .mapToDouble(k -> k == own ? 0 : weight * (preference + regret(valued.get(k), valued.get(own))))
                        .toArray(),
                valued.get(own).action());
    }

    /** Per unit of time. An infinite one is made merely large, so that regrets can still be added and compared. */
    private double regret(ActionValues.Valued other, ActionValues.Valued own) {
        double regret = other.value() == own.value() ? 0 : other.pace() * Math.abs(other.value() - own.value());
        return Double.isFinite(regret) ? regret : 1e6 * (1 + Math.abs(explained.value()));
    }
}
