package dev.sojourn.solver.internal;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.BoxIndex;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.internal.Equational;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.DiscountedTotal;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.exact.Auto;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** The cost and the measures of fixed policies on one problem, each under its criterion and with proven bounds. */
public final class Figures {
    private final Problem problem;
    private final StateIndex index;

    /** @param index the numbering that an earlier solve of the problem used */
    public Figures(Problem problem, StateIndex index) {
        this.problem = problem.startingFrom(null);
        this.index = index.waypoints() == null ? index : new Flat(index);
    }

    /** The same numbers for a model that is not taken a part at a time. */
    private record Flat(StateIndex numbers) implements StateIndex {
        @Override
        public int size() {
            return numbers.size();
        }

        @Override
        public int indexOf(int[] state) {
            return numbers.indexOf(state);
        }

        @Override
        public void read(int number, int[] state) {
            numbers.read(number, state);
        }
    }

    public Problem problem() {
        return problem;
    }

    public StateIndex index() {
        return index;
    }

    public TimeScale scale() {
        return scale(problem);
    }

    public static TimeScale scale(Problem problem) {
        Criterion.Discounted discounted = Meaning.of(problem.criterion()).discounting();
        return discounted == null
                ? TimeScale.AVERAGE
                : DiscountedTotal.scale(discounted, problem.model().time());
    }

    /** The problem that pays {@code own} times its payoff, plus some measures times their weights. */
    public Problem paying(double own, Map<String, Double> weights) {
        Optional<EnumerableModel> written = problem.model() instanceof Equational equations && index instanceof BoxIndex
                ? equations.paying(own, weights)
                : Optional.empty();
        Map<String, ToDoubleBiFunction<int[], int[]>> measures = Measures.of(problem.model());
        List<ToDoubleBiFunction<int[], int[]>> terms = weights.keySet().stream()
                .map(name -> requireNonNull(measures.get(name)))
                .toList();
        double[] factors =
                weights.values().stream().mapToDouble(Double::doubleValue).toArray();
        return withoutTerminalValues(written.orElseGet(() -> new Priced(problem, index, own, (state, action) -> {
            double sum = 0;
            for (int i = 0; i < factors.length; i++) {
                sum += factors[i] == 0 ? 0 : factors[i] * terms.get(i).applyAsDouble(state, action);
            }
            return sum;
        })));
    }

    public Problem measuring(String measure) {
        return paying(0, Map.of(measure, 1.0));
    }

    public Problem measuring(ToDoubleBiFunction<int[], int[]> figure) {
        return withoutTerminalValues(new Priced(problem, index, 0, figure));
    }

    private Problem withoutTerminalValues(EnumerableModel model) {
        Criterion.FiniteHorizon finite = Meaning.of(problem.criterion()).finite();
        return finite == null
                ? problem.with(model)
                : new Problem(
                        model,
                        new Criterion.FiniteHorizon(finite.horizon(), finite.discount(), null),
                        problem.tolerance(),
                        problem.seed(),
                        problem.limits(),
                        null);
    }

    /** The value of a policy in this problem, or in one that differs only in what it pays. */
    public Solution value(Problem paid, FixedPolicy policy, Workspace workspace) {
        return Side.silently(workspace, side -> new Auto().solve(chain(paid, policy, side)));
    }

    /** Where a policy spends its time; see {@link Occupancy#withTransients}. */
    public double[] occupancy(FixedPolicy policy, Workspace workspace) {
        return Occupancy.withTransients(chain(problem, policy, workspace.aside()), scale(), state -> 0);
    }

    private Instance chain(Problem paid, FixedPolicy policy, Workspace workspace) {
        Instance chain = new Instance(paid, workspace, index).sweptOnly(false);
        chain.fix(policy.positions(), policy.lotteries());
        return chain;
    }

    /** A solution's biases, or else its values, by the number of the state and in the model's sign. */
    public static IntToDoubleFunction values(Solution solution) {
        Map<String, IntToDoubleFunction> columns = solution.policy().first().columns();
        return columns.getOrDefault(PolicyTable.BIAS, solution.policy().column(PolicyTable.VALUE));
    }

    /** A problem that starts from an earlier solution, if there is one. */
    public Problem near(Problem next, @Nullable Solution earlier) {
        if (earlier == null) {
            return next;
        }
        IntToDoubleFunction values = values(earlier);
        return next.startingFrom(state -> values.applyAsDouble(index.indexOf(state)));
    }
}
