package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.engine.linear.ChainSolvers;
import dev.sojourn.mdp.Grouping;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a {@link Goal} on one component, all those below it being solved. It does its best, and proves nothing. */
final class Relaxation {
    private static final int FEW_STATES = 2000;
    private static final int GREEDY_SWEEPS = 5;
    private static final int SWEEPS_PER_ROUND = 6;
    private static final int MOST_POLICIES = 1000;
    private static final int MOST_REFINEMENTS = 4;
    private static final double ITERATIVE_ACCURACY = 1e-6;

    private final FlatRows rows;
    private final Grouping components;

    private final PathMethod method;
    private final Effort effort;
    private final int[] policy;
    private final int[] greedy;

    private int first;
    private int end;
    private @Nullable ChainSolvers solvers;
    private boolean exact;

    Relaxation(Quotient quotient, PathMethod method, Effort effort) {
        this.rows = quotient.rows;
        this.components = quotient.components;

        this.method = method;
        this.effort = effort;
        this.policy = quotient.proper.clone();
        this.greedy = new int[rows.size()];
    }

    void enter(int component) {
        first = components.start(component);
        end = components.end(component);
        exact = end - first == 1;
        boolean solve = method == PathMethod.POLICY_SOLVES || (method == PathMethod.AUTO && end - first <= FEW_STATES);
        solvers = solve && !exact ? new ChainSolvers(effort.run()) : null;
    }

    /** Whether the last goal was met but for rounding, however loose its accuracy. */
    boolean wasExact() {
        return exact;
    }

    /** The choice of a state that is best under the values of a goal. */
    int best(Goal goal, int state) {
        greedy[state] = policy[state];
        goal.leastResidual(state, greedy);
        return greedy[state];
    }

    void settle(Goal goal) {
        if (end - first == 1) {
            sweep(goal, false);
        } else if (solvers != null || !sweepUntilSettled(goal)) {
            if (solvers == null) {
                solvers = new ChainSolvers(effort.run());
                effort.handedOver(method);
            }
            if (!solvePolicies(goal, solvers)) {
                sweepUntilSettled(goal);
            }
        }
    }

    private boolean sweepUntilSettled(Goal goal) {
        double halved = Double.POSITIVE_INFINITY;
        Rounds rounds = null;
        for (int idle = 0, sweeps = 1; idle < method.patience; idle++, sweeps++) {
            double miss = sweep(goal, false);
            if (miss <= 1 || effort.isSpent()) {
                return true;
            }
            if (miss < halved / 2) {
                halved = miss;
                idle = 0;
            }
            if (method == PathMethod.AUTO && sweeps % SWEEPS_PER_ROUND == 0) {
                if (rounds != null) {
                    rounds.next(miss);
                } else if (effort.memory().spares((long) Rounds.BYTES_PER_STATE * (end - first))) {
                    rounds = new Rounds(members().toArray(), goal.values());
                }
            }
            for (int i = 0; method == PathMethod.POLICY_SWEEPS && i < GREEDY_SWEEPS; i++) {
                sweep(goal, true);
            }
        }
        return false;
    }

    /** Returns the largest update as a multiple of the accuracy. */
    private double sweep(Goal goal, boolean greedyOnly) {
        double miss = 0;
        for (int state = first; state < end; state++) {
            double residual = greedyOnly ? goal.residual(state, greedy[state]) : goal.leastResidual(state, greedy);
            double update = residual - goal.aim()[state];
            goal.values()[state] += update;
            // The accuracy is never below the absolute tolerance, which spares working it out for most states.
            if (Math.abs(update) > miss * goal.tolerance().absolute()) {
                double accuracy = goal.accuracy(state);
                miss = Math.abs(update) > miss * accuracy ? Math.abs(update) / accuracy : miss;
            }
        }
        effort.spend(end - first);
        return miss;
    }

    /** Starts from a policy that is sure to arrive, and strict improvement keeps it so. */
    private boolean solvePolicies(Goal goal, ChainSolvers chains) {
        for (int round = 0, refinements = 0; round < MOST_POLICIES && refinements < MOST_REFINEMENTS; round++) {
            double miss = evaluate(goal, chains.of(chain(), false));
            effort.spend(end - first);
            boolean changed = improve(goal);
            if (effort.isSpent() || (!changed && (exact || miss <= 1))) {
                return true;
            }
            refinements = changed ? 0 : refinements + 1;
        }
        return false;
    }

    private Chain chain() {
        Chain chain = new Chain(end - first);
        for (int i = first; i < end; i++) {
            int choice = policy[i];
            double leaving = 0;
            for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
                if (rows.target(entry) >= first) {
                    chain.add(rows.target(entry) - first, rows.rate(entry));
                } else {
                    leaving += rows.rate(entry);
                }
            }
            chain.endRow(leaving);
        }
        return chain;
    }

    /** Elimination starts from zero: correcting earlier values would magnify their rounding by the length of the path. */
    private double evaluate(Goal goal, Chain.Solver solver) {
        exact = solver.isDirect();
        if (exact) {
            members().forEach(state -> goal.values()[state] = 0);
        }
        IntToDoubleFunction defect = state -> goal.residual(state, policy[state]) - goal.aim()[state];
        double[] correction = solver.solve(members().mapToDouble(defect).toArray(), ITERATIVE_ACCURACY);
        members().forEach(state -> goal.values()[state] += correction[state - first]);
        return members()
                .mapToDouble(state -> Math.abs(defect.applyAsDouble(state)) / goal.accuracy(state))
                .max()
                .orElse(0);
    }

    private boolean improve(Goal goal) {
        boolean changed = false;
        for (int state = first; state < end; state++) {
            double current = goal.residual(state, policy[state]);
            double noise = goal.roundingError(state, policy[state])
                    + 8 * Math.ulp(goal.values()[state])
                    + (exact ? 0 : goal.accuracy(state) / 2 + Math.abs(current - goal.aim()[state]));
            if (goal.leastResidual(state, greedy) < current - noise) {
                policy[state] = greedy[state];
                changed = true;
            }
        }
        return changed;
    }

    private IntStream members() {
        return IntStream.range(first, end);
    }
}
