package dev.sojourn.solver.path;

import dev.sojourn.engine.Team;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;

/** One pass over the components, from the last to the first. Those that do not depend on each other are solved at once. */
final class Pass {
    /** A wave with fewer states than this is over before a second thread can join it. */
    private static final int WORTH_SHARING = 64;

    /** Merging changes the values a little, which may show further plateaus. */
    private static final int MOST_MERGERS = 4;

    private final NumberedProblem instance;
    private final ShortestPath problem;
    private final Jumps jumps;
    private final Schedule schedule;
    private final PathMethod method;
    private final WorkBudget budget;
    private final Ranges ranges;
    private final Tolerance margin;
    private final double flatness;
    private final int[] place;

    /** The states without a proven choice. */
    private final BitSet doubted = new BitSet();

    private volatile boolean inexact;
    private volatile boolean unproven;

    /**
     * @param ranges holds the known values and a guess at the others, and receives the result
     * @param flatness that of the {@link Plateaus}, or zero not to look for any
     */
    Pass(
            NumberedProblem instance,
            ShortestPath problem,
            Schedule schedule,
            PathMethod method,
            WorkBudget budget,
            Ranges ranges,
            Tolerance margin,
            double flatness) {
        this.flatness = flatness;
        this.instance = instance;
        this.problem = problem;
        this.jumps = new Jumps(problem);
        this.schedule = schedule;
        this.method = method;
        this.budget = budget;
        this.ranges = ranges;
        this.margin = margin;
        this.place = new int[ranges.value.length];
    }

    Pass run() {
        for (int wave = 0; wave < schedule.waves(); wave++) {
            int singles = schedule.forEachSingle(wave, state -> {
                if (!jumps.backUp(state, ranges)) {
                    doubted.set(state);
                }
            });
            budget.open().spend(singles, () -> {});
            budget.settle();
            solveAll(schedule.cycles(wave));
        }
        budget.settle();
        if (!doubted.isEmpty()) {
            repair();
        }
        return this;
    }

    /** Whether some component was solved only to within the margin, so that a finer one could do better. */
    boolean wasInexact() {
        return inexact;
    }

    /** Whether some component is left without a bound of its own. */
    boolean failed() {
        return unproven;
    }

    /** A component that is most of its wave has all the threads to itself. */
    private void solveAll(int[] cycles) {
        long states = 0;
        for (int component : cycles) {
            states += schedule.size(component);
        }
        AtomicInteger next = new AtomicInteger();
        if (cycles.length > 0 && 3L * schedule.size(cycles[0]) > 2 * states) {
            solve(cycles[next.getAndIncrement()]);
        }
        Team team = states < WORTH_SHARING ? Team.SOLO : instance.workspace().team();
        team.forEach(cycles.length - next.get(), (item, member) -> solve(cycles[next.getAndIncrement()]));
    }

    private void solve(int component) {
        WorkBudget.Account account = budget.open();
        if (account.isSpent()
                || instance.workspace()
                        .run()
                        .unlessAbandoned(() -> bound(component, account))
                        .isEmpty()) {
            int[] members = schedule.members(component);
            for (int state : members) {
                ranges.choice[state] = jumps.greedy(state, ranges.value);
            }
            giveUp(members, ranges.prior, false, false);
        }
    }

    private Quotient bound(int component, WorkBudget.Account account) {
        Quotient quotient = Quotient.of(
                jumps, schedule, component, place, instance.workspace().run());
        boolean wary = flatness > 0 && quotient.hasFreeChoice();
        ComponentSolve solve = new ComponentSolve(
                instance, quotient, wary ? PathMethod.POLICY_SOLVES : method, margin, ranges, account);
        if (!solve.exact || wary) {
            inexact = true;
        }
        boolean lower;
        boolean upper;
        if (wary) {
            upper = solve.proveUpperInHaste(margin);
            lower = proveOnPlateaus(solve, account);
        } else {
            Tolerance aim = solve.exact ? Tolerance.NONE : margin;
            lower = solve.proveLower(aim);
            upper = (!lower && quotient.hasFreeChoice())
                    ? solve.proveUpperInHaste(margin)
                    : (lower && solve.mirror(instance.problem().tolerance())) || solve.proveUpper(aim);
        }
        quotient.expand(solve.policy(), place, ranges.choice);
        if (!lower || !upper) {
            giveUp(quotient.members, quotient.hull(ranges), lower, upper);
        }
        return quotient;
    }

    /** The merged component has values of its own. Its lower bound is then restated from those of the plain one. */
    private boolean proveOnPlateaus(ComponentSolve plain, WorkBudget.Account account) {
        ComponentSolve solve = plain;
        for (int round = 0; round < MOST_MERGERS && !account.isSpent(); round++) {
            Quotient merged = solve.quotient.merging(
                    new Plateaus(jumps, solve.quotient, solve.estimate, flatness)::of,
                    place,
                    instance.workspace().run());
            if (merged.nodes() == solve.quotient.nodes()) {
                break;
            }
            solve = new ComponentSolve(instance, merged, PathMethod.POLICY_SOLVES, margin, ranges, account);
        }

        boolean proven = solve.proveLower(Tolerance.NONE);
        plain.quotient.moveValues(plain.estimate, ranges);
        return proven;
    }

    /** Where a bound was not proven, that which holds for any policy takes its place. */
    private synchronized void giveUp(int[] states, Bounds any, boolean lower, boolean upper) {
        unproven = true;
        for (int state : states) {
            if (!lower) {
                ranges.below[state] = Math.nextDown(any.lower() - ranges.value[state]);
            }
            if (!upper) {
                ranges.above[state] = Math.nextUp(any.upper() - ranges.value[state]);
                doubted.set(state);
            }
        }
    }

    /** Makes the policy sure to arrive, changing it only in those of the doubted states from which it never would. */
    private void repair() {
        ChoiceGraph graph = problem.graph();
        BitSet taken = new BitSet();
        doubted.stream().forEach(state -> taken.set(ranges.choice[state]));
        BitSet arriving = graph.canReach(graph.complement(doubted), taken, ranges.choice);
        if (arriving.cardinality() < ranges.choice.length) {
            graph.steer(arriving, problem.allowed(), ranges.choice);
        }
    }
}
