package dev.sojourn.solver.internal;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.BoxIndex;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Model;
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
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** The cost and the measures of fixed policies on one problem, each under its criterion and with proven bounds. */
public final class Figures {
    private final Problem problem;
    private final StateIndex index;

    /** A figure of a choice, which has this position among those of its state. */
    @FunctionalInterface
    public interface Figure {
        double of(int[] state, int[] action, int position);
    }

    /** @param index the numbering that an earlier solve of the problem used */
    public Figures(Problem problem, StateIndex index) {
        this.problem = problem.startingFrom(null);
        this.index = index;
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
        return withoutTerminalValues(written.orElseGet(() -> priced(own, model -> weighted(model, weights))));
    }

    /** The same, with a further figure added. */
    public Problem paying(double own, Map<String, Double> weights, Figure further) {
        return withoutTerminalValues(priced(own, model -> {
            Figure measures = weighted(model, weights);
            return (state, action, position) ->
                    measures.of(state, action, position) + further.of(state, action, position);
        }));
    }

    private static Figure weighted(Model model, Map<String, Double> weights) {
        Map<String, ToDoubleBiFunction<int[], int[]>> measures = Measures.of(model);
        List<ToDoubleBiFunction<int[], int[]>> terms = weights.keySet().stream()
                .map(name -> requireNonNull(measures.get(name)))
                .toList();
        double[] factors =
                weights.values().stream().mapToDouble(Double::doubleValue).toArray();
        return (state, action, position) -> {
            double sum = 0;
            for (int i = 0; i < factors.length; i++) {
                sum += factors[i] == 0 ? 0 : factors[i] * terms.get(i).applyAsDouble(state, action);
            }
            return sum;
        };
    }

    private EnumerableModel priced(double own, Function<Model, Figure> figure) {
        return Priced.of(
                problem.model(),
                new Priced.Terms(
                        index, own, figure, Meaning.of(problem.criterion()).discountRate()));
    }

    public Problem measuring(String measure) {
        return paying(0, Map.of(measure, 1.0));
    }

    public Problem measuring(ToDoubleBiFunction<int[], int[]> figure) {
        return withoutTerminalValues(
                priced(0, model -> (state, action, position) -> figure.applyAsDouble(state, action)));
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
