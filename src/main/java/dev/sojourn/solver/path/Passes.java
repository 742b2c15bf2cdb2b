package dev.sojourn.solver.path;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Start;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Solves the components from the last to the first, again and with a finer margin until every state meets the tolerance. */
final class Passes {
    /** The gap at a state is about the margin times the length of its path, which this first guess puts at 50,000. */
    private static final double FIRST_MARGIN = 1e-5;

    private static final double SMALL = 1e-3;

    private final Instance instance;
    private final Quotient quotient;
    private final Tolerance tolerance;
    private final Ranges result;
    private final Ranges working;
    private final Effort effort;
    private final Relaxation relaxation;
    private final double[] cost;
    private final double[] zero;
    private boolean inexact;

    /** {@code result} holds the known values, and a guess at the others. */
    Passes(Instance instance, Quotient quotient, PathMethod method, Ranges result) {
        int size = quotient.rows.size();
        this.instance = instance;
        this.quotient = quotient;
        this.tolerance = instance.problem().tolerance();
        this.result = result;
        this.working = new Ranges(size, result.prior);
        this.effort = new Effort(instance, size, () -> report(0));
        this.relaxation = new Relaxation(quotient, method, effort);
        this.cost = quotient.rows.costs();
        this.zero = new double[size];
        for (int state = 0; state < size; state++) {
            if (quotient.isOpen(state)) {
                result.set(state, result.value[state], result.prior);
                result.choice[state] = quotient.proper[state];
            }
        }
        copy(result, working);
    }

    StopReason run() {
        double margin = FIRST_MARGIN;
        for (double previous = Double.NaN; ; ) {
            pass(tolerance.times(margin));
            double excess = working.excess(tolerance);
            // A pass is kept whole or not at all: an upper bound holds only with the choices that were proven below it.
            if (Double.isNaN(previous) || (excess < previous && !effort.isSpent())) {
                copy(working, result);
            }
            instance.workspace().run().countIteration();
            report(excess <= 1 ? 1 : 0.5);
            StopReason limit = effort.isSpent()
                    ? effort.stop()
                    : instance.workspace().run().limitReached();
            if (result.excess(tolerance) <= 1) {
                if (limit == null && inexact) {
                    tighten(margin);
                }
                return StopReason.CONVERGED;
            } else if (limit != null) {
                return limit;
            } else if (!inexact || excess >= previous / 2) {
                return StopReason.PRECISION_LIMIT;
            }
            previous = excess;
            margin /= 4 * Math.min(excess, 1e6);
        }
    }

    /** An absolute tolerance says little of a small probability. One more pass, in proportion to it, is kept if it is cheap. */
    private void tighten(double margin) {
        Bounds bounds = startBounds(result);
        double size = bounds.leastMagnitude() + bounds.width();
        if (result.prior.width() == 1 && size < SMALL && bounds.width() > tolerance.absolute() * size) {
            effort.ration();
            pass(new Tolerance(tolerance.absolute() * size, tolerance.absolute()).times(margin));
            if (!effort.isSpent()
                    && working.excess(tolerance) <= 1
                    && startBounds(working).width() < bounds.width()) {
                copy(working, result);
            }
        }
    }

    private Bounds startBounds(Ranges ranges) {
        return instance.start().bounds(state -> ranges.bounds(quotient.node(state)));
    }

    private void pass(Tolerance margin) {
        Goal estimate = new Goal(quotient.rows, cost, working.value, zero, 0, margin);
        Proof proof = new Proof(quotient, relaxation, effort, estimate, working.prior);
        Grouping components = quotient.components;
        BitSet unproven = new BitSet();
        boolean lowerLost = false;
        boolean upperLost = false;
        for (int component = 0; component < components.groups(); component++) {
            if (!quotient.isOpen(components.start(component))) {
                continue;
            }
            relaxation.enter(component);
            if (!effort.isSpent()) {
                relaxation.settle(estimate);
            }
            inexact |= !relaxation.wasExact();
            Tolerance aim = relaxation.wasExact() ? Tolerance.NONE : margin;
            boolean lower = !lowerLost && proof.prove(component, 1, working.below, aim);
            boolean upper = !upperLost && proof.prove(component, -1, working.above, aim);
            for (int state = components.start(component); state < components.end(component); state++) {
                working.value[state] = Double.isFinite(working.value[state]) ? working.value[state] : 0;
                working.choice[state] = upper ? proof.choice(state) : relaxation.best(estimate, state);
                unproven.set(state, !upper);
                if (!lower) {
                    working.below[state] = Math.nextDown(working.prior.lower() - working.value[state]);
                }
                if (!upper) {
                    working.above[state] = Math.nextUp(working.prior.upper() - working.value[state]);
                }
            }
            // Nothing can be built on an infinite offset.
            lowerLost = !lower && Double.isInfinite(working.prior.lower());
            upperLost = !upper && Double.isInfinite(working.prior.upper());
        }
        if (!unproven.isEmpty()) {
            quotient.repair(working.choice, unproven);
        }
    }

    private void report(double fraction) {
        if (!(instance.problem().criterion() instanceof Criterion.Average)) {
            instance.workspace()
                    .run()
                    .checkpoint(() -> IntStream.range(0, instance.index().size())
                            .mapToDouble(state -> working.value[quotient.place(state)])
                            .toArray());
        }
        Start start = instance.start();
        instance.report(startBounds(result), start.mean(state -> working.value[quotient.node(state)]), fraction);
    }

    private static void copy(Ranges from, Ranges to) {
        for (int state = 0; state < from.value.length; state++) {
            from.copy(state, to, state);
            to.choice[state] = from.choice[state];
        }
    }
}
