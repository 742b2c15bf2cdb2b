package dev.sojourn.solver.path;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;

/** One pass over the components, from the last to the first. Those that do not depend on each other are solved at once. */
final class Pass {
    /** A wave with fewer states than this is over before a second thread can join it. */
    private static final int WORTH_SHARING = 64;

    private final Instance instance;
    private final ShortestPath problem;
    private final Jumps jumps;
    private final Schedule schedule;
    private final PathMethod method;
    private final WorkBudget budget;
    private final Ranges ranges;
    private final Tolerance margin;
    private final int[] place;

    /** The states without a proven choice. */
    private final BitSet doubted = new BitSet();

    private volatile boolean inexact;

    /** @param ranges holds the known values and a guess at the others, and receives the result */
    Pass(
            Instance instance,
            ShortestPath problem,
            Schedule schedule,
            PathMethod method,
            WorkBudget budget,
            Ranges ranges,
            Tolerance margin) {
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

    /** Returns whether some component was solved only to within the margin, so that a finer one could do better. */
    boolean run() {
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
        return inexact;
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
            giveUp(members, false, false);
        }
    }

    private Quotient bound(int component, WorkBudget.Account account) {
        Quotient quotient = Quotient.of(
                jumps, schedule, component, place, instance.workspace().run());
        int choices = quotient.choices();
        Layout layout = Layout.ending(quotient.rows, instance.workspace());
        layout.setCosts(k -> k == choices
                ? 0
                : jumps.cost(quotient.origin[k]) / quotient.exitRate[k] + quotient.collected(k, ranges.value));
        Equation equation =
                new Equation(instance, layout, margin, node -> quotient.owner[quotient.rows.firstChoice(node)]);
        Convergence loop = new Convergence(equation, method.on(equation), quotient.gather(ranges.value));
        double[] estimate = loop.approach(
                margin.times(0.25),
                new double[layout.size()],
                values -> spend(account, layout, () -> quotient.scatter(values, ranges.value)));
        quotient.scatter(estimate, ranges.value);

        boolean exact = loop.isExact();
        Tolerance aim = exact ? Tolerance.NONE : margin;
        if (!exact) {
            inexact = true;
        }
        Proof proof = new Proof(jumps, quotient, ranges);
        Proof.Solver offsets = (cost, slack) -> {
            if (account.isSpent()) {
                return null;
            }
            layout.setCosts(k -> cost[k]);
            return loop.approach(Tolerance.NONE, slack, values -> spend(account, layout, () -> {}));
        };
        boolean lower = proof.prove(1, aim, offsets);
        boolean upper = (lower && proof.mirrors(instance.problem().tolerance())) || proof.prove(-1, aim, offsets);
        quotient.expand(proof.best, place, ranges.choice);
        if (!lower || !upper) {
            giveUp(quotient.members, lower, upper);
        }
        return quotient;
    }

    private static boolean spend(WorkBudget.Account account, Layout layout, Runnable publish) {
        account.spend(layout.size() - 1, publish);
        return !account.isSpent();
    }

    /** Where a bound was not proven, that which holds for any policy takes its place. */
    private synchronized void giveUp(int[] states, boolean lower, boolean upper) {
        for (int state : states) {
            if (!lower) {
                ranges.below[state] = Math.nextDown(ranges.prior.lower() - ranges.value[state]);
            }
            if (!upper) {
                ranges.above[state] = Math.nextUp(ranges.prior.upper() - ranges.value[state]);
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
