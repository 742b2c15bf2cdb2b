package dev.sojourn.solver.partial;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.NumberedProblem;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenCustomHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Hordijk and Loeve's iteration on the uniformised model: values move backwards and a distribution forwards, and each
 * group of states takes the action that is best under that distribution. It settles into a cycle of rules, if at all.
 *
 * @param period the length of the cycle, or zero if none appeared
 * @param rules the distinct rules of the cycle, or else the latest; each gives an option per observation
 * @param cost the gain of the policy that follows the whole cycle for ever, if it was found
 */
record Cycle(int period, List<int[]> rules, OptionalDouble cost) {
    private static final double SAME = 1e-7;
    private static final int MOST_RULES = 40;
    /** Every state keeps this much weight, so that a group which is never entered still gets a sensible action. */
    private static final double FLOOR = 1e-30;

    /** Brent's method: each state of the iteration is compared with a snapshot, which is renewed ever more rarely. */
    static Cycle find(Observations observations, NumberedProblem instance, double[] start, int maxSteps) {
        Run run = instance.workspace().run();
        Stepper now = new Stepper(observations, start);
        Stepper snapshot = new Stepper(observations, start);
        Set<int[]> since = new ObjectLinkedOpenCustomHashSet<>(IntArrays.HASH_STRATEGY);
        Set<int[]> latest = new ObjectLinkedOpenCustomHashSet<>(IntArrays.HASH_STRATEGY);
        for (int step = 1, taken = 0; ; step++) {
            now.step();
            run.countIteration();
            instance.reporter().report(Bounds.UNKNOWN, Double.NaN, 0.5 * step / maxSteps);
            remember(since, now.rule);
            remember(latest, now.rule);
            if (step > 1 && now.repeats(snapshot)) {
                return new Cycle(step - taken, List.copyOf(since), periodicCost(now, step - taken, instance, maxSteps));
            } else if (step >= maxSteps || run.limitReached() != null) {
                return new Cycle(0, List.copyOf(latest), OptionalDouble.empty());
            } else if (step - taken > 16 + taken / 4) {
                snapshot.copy(now);
                since.clear();
                taken = step;
            }
        }
    }

    /** What a period adds to the value of each state, per unit of time, brackets that gain. The rules repeat until it is narrow. */
    private static OptionalDouble periodicCost(Stepper stepper, int period, NumberedProblem instance, int maxSteps) {
        List<int[]> sequence = new ArrayList<>();
        for (long taken = 0; taken < maxSteps; taken += period) {
            double[] added = new double[stepper.values.length];
            for (int phase = 0; phase < period; phase++) {
                if (instance.workspace().run().interrupted()) {
                    return OptionalDouble.empty();
                } else if (taken == 0) {
                    stepper.step();
                    boolean same = phase > 0 && Arrays.equals(stepper.rule, sequence.get(phase - 1));
                    sequence.add(same ? sequence.get(phase - 1) : stepper.rule.clone());
                } else {
                    stepper.follow(sequence.get(phase));
                }
                Arrays.setAll(added, state -> added[state] + stepper.change[state] / period);
            }
            DoubleSummaryStatistics range = Arrays.stream(added).summaryStatistics();
            if (instance.problem().tolerance().accepts(new Bounds(range.getMin(), range.getMax()))) {
                return OptionalDouble.of(range.getAverage());
            }
        }
        return OptionalDouble.empty();
    }

    private static void remember(Set<int[]> rules, int[] rule) {
        if (!rules.contains(rule) && rules.add(rule.clone()) && rules.size() > MOST_RULES) {
            rules.remove(rules.iterator().next());
        }
    }

    private static final class Stepper {
        final int[] rule;
        private final Observations observations;
        private final double step;
        private final double[] values;
        private final double[] weights;
        private final double[] change;
        private final double[] flow;

        Stepper(Observations observations, double[] start) {
            this.observations = observations;
            rule = new int[observations.count()];
            step = 0.97 / observations.layout.uniformRate();
            values = start.clone();
            weights = new double[start.length];
            change = new double[start.length];
            flow = new double[start.length];
            Arrays.fill(weights, 1.0 / start.length);
        }

        void step() {
            for (int seen = 0; seen < rule.length; seen++) {
                int options = observations.options(seen).size();
                double least = options == 1 ? 0 : observations.score(seen, rule[seen], weights, values);
                for (int option = 0; options > 1 && option < options; option++) {
                    double score = observations.score(seen, option, weights, values);
                    if (score < least - 1e-12 * Math.abs(least)) {
                        least = score;
                        rule[seen] = option;
                    }
                }
            }
            follow(rule);
        }

        void follow(int[] options) {
            FlatRows rows = observations.rows;
            Arrays.fill(flow, 0);
            for (int state = 0; state < values.length; state++) {
                int option = options[observations.of(state)];
                int choice = observations.choice(state, option);
                change[state] = observations.residual(state, option, values);
                for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
                    flow[state] -= weights[state] * rows.rate(entry);
                    flow[rows.target(entry)] += weights[state] * rows.rate(entry);
                }
            }
            for (int state = 0; state < values.length; state++) {
                values[state] += step * (change[state] - change[0]);
                weights[state] = Math.max(FLOOR, weights[state] + step * flow[state]);
            }
        }

        boolean repeats(Stepper earlier) {
            return Arrays.equals(rule, earlier.rule)
                    && IntStream.range(0, values.length)
                            .allMatch(state -> Math.abs(weights[state] - earlier.weights[state]) < SAME
                                    && Math.abs(values[state] - earlier.values[state])
                                            < SAME * Math.max(1, Math.abs(values[state])));
        }

        void copy(Stepper from) {
            System.arraycopy(from.rule, 0, rule, 0, rule.length);
            System.arraycopy(from.values, 0, values, 0, values.length);
            System.arraycopy(from.weights, 0, weights, 0, weights.length);
        }
    }
}
