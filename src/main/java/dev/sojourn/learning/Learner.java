package dev.sojourn.learning;

import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.learning.runs.Runs;
import dev.sojourn.mdp.Chance;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Improves the weights of one form of policy by an evolution strategy (Salimans and others). Each pair of opposite trials meets
 * the same random numbers, so their difference is a slope and little else. Adam follows the slopes.
 */
final class Learner {
    private static final double FIRST_SPREAD = 0.3;
    private static final double LAST_SPREAD = 0.06;
    private static final double FIRST_RATE = 0.1;
    /** A difference is cut off at this many times their usual size, so that one run that blew up does not decide all. */
    private static final double LARGEST_DIFFERENCE = 5;
    /** At first all slopes are steep and agree, and full steps would overshoot. */
    private static final double CAUTIOUS_GENERATIONS = 200;

    private static final double MOST_BOOST = 16;
    private static final int SCOUTING_ROUNDS = 6;
    private static final int SCOUTING_REPEATS = 2;
    private static final double SCOUTING_SHARE = 0.1;

    /** A short run is repeated until a trial has about so many steps in each lane. */
    private static final int FEWEST_STEPS = 100;

    final String description;
    final Form form;
    final Batches batches;

    private final Setting setting;
    private final Optional<FunctionPolicy> rule;
    /** By weight, the size of a useful change. It is smaller where many inputs add up. */
    private final float[] sizes;

    private final double[] slope;
    private final double[] slopeSquared;
    private Weights weights;
    private int steps;
    private long generations;
    private double usualDifference;
    private double boost = 1;

    /** @param rule a policy with the rule that the form corrects, if it does */
    Learner(Setting setting, String description, Form form, Optional<FunctionPolicy> rule, Weights first) {
        this.rule = rule.filter(any -> form.corrects());
        this.setting = setting;
        this.description = description;
        this.form = form;
        this.batches = new Batches(setting, form, this.rule).kept();
        this.sizes = Initial.sizes(form.network());
        this.slope = new double[sizes.length];
        this.slopeSquared = new double[sizes.length];
        this.weights = first;
        this.steps = setting.steps(0);
    }

    FunctionPolicy policy() {
        Optional<PolicyFunction> corrected = rule.map(FunctionPolicy::function);
        PolicyFunction own = PolicyFunction.of(
                setting.aim.model(), setting.aim.criterion(), corrected.flatMap(PolicyFunction::rule), form, weights);
        return new FunctionPolicy(
                corrected.flatMap(PolicyFunction::parts).map(own::asking).orElse(own),
                rule.flatMap(FunctionPolicy::asked));
    }

    Weights weights() {
        return weights;
    }

    void use(Weights others) {
        weights = others;
    }

    int steps() {
        return steps;
    }

    /** Starts from the best of some bold guesses, which may lie in a hollow that small steps would never reach. */
    Learner scouting(LongFunction<Weights> guess) {
        double least = Double.POSITIVE_INFINITY;
        double end = setting.budget.used() + SCOUTING_SHARE;
        for (int round = 0;
                round < SCOUTING_ROUNDS
                        && !setting.budget.isOver()
                        && setting.budget.used() + SCOUTING_REPEATS * batches.work(steps) / setting.budget.work(1)
                                < end;
                round++) {
            long seed = setting.nextSeed();
            List<Weights[]> guesses = Stream.generate(() -> Stream.generate(() -> guess.apply(setting.nextSeed()))
                            .limit(Runs.TRIALS)
                            .toArray(Weights[]::new))
                    .limit(batches.size())
                    .toList();
            batches.restart();
            double[][] costs = batches.run(guesses::get, seed, steps, SCOUTING_REPEATS);
            for (int i = 0; i < costs.length * Runs.TRIALS; i++) {
                if (costs[i / Runs.TRIALS][i % Runs.TRIALS] < least) {
                    least = costs[i / Runs.TRIALS][i % Runs.TRIALS];
                    weights = guesses.get(i / Runs.TRIALS)[i % Runs.TRIALS];
                }
            }
        }
        return this;
    }

    /** Looks at what the policy now visits, and fits the length of the runs and the scales of the inputs to that. */
    void adapt(double longer, double mostWork) {
        Visited visited = watch(mostWork);
        weights = generations < CAUTIOUS_GENERATIONS ? weights : Initial.rescaled(form.network(), weights, visited);
        steps = setting.steps(visited.memory());
        if (setting.aim.meaning().averages()) {
            double affordable = mostWork / batches.work(1);
            steps = (int) Math.max(
                    Math.min(32, steps), Math.min(affordable, Math.max(steps, longer * setting.steps(0))));
        }
    }

    /** A process that is slow to forget looks quicker than it is in a short run, so the watch goes on until it outlasts that. */
    private Visited watch(double mostWork) {
        batches.restart();
        boolean averages = setting.aim.meaning().averages();
        for (int length = averages ? 1000 : steps; ; length *= 4) {
            Visited visited = new Visited(form.features().size());
            batches.watch(weights, setting.nextSeed(), length, visited);
            if (!averages || 12 * visited.memory() < length || length > 10_000 || batches.work(length) > 3 * mostWork) {
                return visited;
            }
        }
    }

    /**
     * Takes one generation's step, and returns the mean cost of its trials.
     *
     * @param heat from 1, for bold steps, down to 0
     */
    double improve(double heat) {
        long seed = setting.nextSeed();
        float spread = (float) (boost * LAST_SPREAD * Math.pow(FIRST_SPREAD / LAST_SPREAD, heat));
        float[][] directions = new float[batches.size() * Runs.PAIRS][];
        int repeats = setting.aim.meaning().averages() ? 1 : Math.max(1, FEWEST_STEPS / Math.max(1, steps));
        double[][] costs = batches.run(batch -> trials(batch, seed, spread, directions), seed, steps, repeats);
        double[] differences = IntStream.range(0, directions.length)
                .mapToDouble(pair -> costs[pair / Runs.PAIRS][pair % Runs.PAIRS]
                        - costs[pair / Runs.PAIRS][pair % Runs.PAIRS + Runs.PAIRS])
                .map(difference -> Double.isFinite(difference) ? difference : 0)
                .toArray();
        if (!setting.budget.isOver()) {
            // Trials that all tie are on a plateau, which only a wider spread can see beyond.
            boolean flat =
                    2 * Arrays.stream(differences).filter(one -> one == 0).count() > differences.length;
            boost = flat ? Math.min(MOST_BOOST, 1.2 * boost) : Math.max(1, boost / 1.05);
            double caution = Math.min(1, 0.3 + generations / CAUTIOUS_GENERATIONS);
            follow(differences, directions, FIRST_RATE * caution * (heat + 0.01));
        }
        return Arrays.stream(costs).flatMapToDouble(Arrays::stream).average().orElseThrow();
    }

    private Weights[] trials(int batch, long seed, float spread, float[][] directions) {
        Weights[] trials = new Weights[Runs.TRIALS];
        for (int pair = 0; pair < Runs.PAIRS; pair++) {
            long own = Chance.branch(seed, -2 - (batch * Runs.PAIRS + pair));
            float[] direction = new float[sizes.length];
            float[] up = weights.values().clone();
            float[] down = weights.values().clone();
            long bits = 0;
            for (int k = 0; k < sizes.length; k++, bits >>>= 1) {
                bits = k % Long.SIZE == 0 ? Chance.branch(own, k) : bits;
                direction[k] = (bits & 1) * 2 - 1;
                up[k] += spread * sizes[k] * direction[k];
                down[k] -= spread * sizes[k] * direction[k];
            }
            directions[batch * Runs.PAIRS + pair] = direction;
            trials[pair] = weights.with(up);
            trials[pair + Runs.PAIRS] = weights.with(down);
        }
        return trials;
    }

    private void follow(double[] differences, float[][] directions, double rate) {
        double size = Math.sqrt(
                Arrays.stream(differences).map(one -> one * one).average().orElseThrow());
        if (size == 0) {
            return;
        }
        usualDifference =
                usualDifference == 0 ? size : 0.9 * usualDifference + 0.1 * Math.min(size, 3 * usualDifference);
        float[] gradient = new float[sizes.length];
        for (int pair = 0; pair < differences.length; pair++) {
            float weight = (float)
                    Math.max(-LARGEST_DIFFERENCE, Math.min(LARGEST_DIFFERENCE, differences[pair] / usualDifference));
            for (int k = 0; k < gradient.length; k++) {
                gradient[k] += weight * directions[pair][k];
            }
        }
        double known = 1 - Math.pow(0.99, (double) ++generations);
        float[] moved = weights.values().clone();
        for (int k = 0; k < moved.length; k++) {
            slope[k] += 0.1 * (gradient[k] - slope[k]);
            slopeSquared[k] += 0.01 * ((double) gradient[k] * gradient[k] - slopeSquared[k]);
            moved[k] -= (float) (rate * sizes[k] * slope[k] / (Math.sqrt(slopeSquared[k] / known) + 1e-9));
        }
        weights = weights.with(moved);
    }
}
