package dev.sojourn.solver.internal.constraint;

import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.internal.Figures;
import dev.sojourn.solver.internal.FixedPolicy;
import dev.sojourn.solver.internal.PolicyMeasures;
import dev.sojourn.solver.internal.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The policies found so far. It finds more by solving the model with prices on the limits, and it measures them. */
final class Columns {
    /** Of a limit's size, about the least that a measure's bounds can be apart. */
    private static final double RESOLUTION = 2e-14;

    private static final double PENALTY_GROWTH = 16;
    private static final double HIGHEST_PENALTY = 1e20;

    final List<Limit> limits;
    final Figures figures;
    final Workspace workspace;
    final double tolerance;

    private final List<Column> all = new ArrayList<>();
    private final Solver solver;
    private final Objective sense;
    private final Map<String, Problem> measuring = new HashMap<>();
    private final Map<String, Solution> measured = new HashMap<>();
    private Solution latest;
    private @Nullable Outright outright;
    private double penalty = PENALTY_GROWTH;

    /** How closely a cost and a measure are wanted. */
    record Accuracy(double cost, double measure) {}

    /**
     * What came of a solve at some prices.
     *
     * @param least no policy has a lower cost, with the price of its excess
     */
    record Offer(double least, Column column, boolean isNew) {}

    Columns(Problem problem, Solution free, List<Limit> limits, Solver solver, Workspace workspace) {
        this.figures = new Figures(problem, free.policy().index());
        this.limits = limits;
        this.solver = solver;
        this.workspace = workspace;
        this.sense = problem.objective();
        this.tolerance = problem.tolerance().at(free.value());
        this.latest = free;
        all.add(column(
                FixedPolicy.of(free.policy()),
                excess -> sense.signed(free.value()),
                free.bounds().signed(sense).upper(),
                tolerance / 16));
    }

    List<Column> all() {
        return List.copyOf(all);
    }

    List<Column> allowed() {
        return all.stream().filter(Column::allowed).toList();
    }

    boolean isOutright(int limit) {
        return outright != null && outright.includes(limit);
    }

    /** The outright limits that a policy does not keep. */
    BitSet brokenBy(FixedPolicy policy) {
        return outright == null ? new BitSet() : outright.brokenBy(policy);
    }

    /** From now on, some limits are kept by a penalty on the choices that could break them. */
    void forbid(Outright found) {
        outright = found;
        all.replaceAll(old -> column(old.policy(), excess -> old.cost(), old.highestCost(), old.accuracy()));
    }

    /** Solves the model with its own cost counted {@code own} times, and the limits priced. The outright ones may be kept too. */
    Offer price(double own, double[] prices, boolean keeping, Accuracy accuracy) {
        Map<String, Double> weights = new LinkedHashMap<>();
        IntStream.range(0, prices.length)
                .forEach(j -> weights.merge(
                        limits.get(j).measure(),
                        sense.signed(prices[j] * limits.get(j).sign()),
                        Double::sum));
        double charge = sum(prices, j -> limits.get(j).sign() * limits.get(j).bound());
        double size = sum(prices, j -> Math.abs(limits.get(j).bound()));
        double[] scales = scales();
        Tolerance within = within(own > 0 ? accuracy.cost : accuracy.measure, size);
        Solution solution = keeping && outright != null
                ? solveKeeping(outright, own, weights, own * outright.costRange() + sum(prices, j -> scales[j]), within)
                : solve(figures.paying(own, weights).with(within), own > 0);
        double least = solution.bounds().signed(sense).lower() - charge - Rounding.ofResidual(prices.length) * size;
        FixedPolicy policy = FixedPolicy.of(solution.policy());
        Optional<Column> known = all.stream()
                .filter(column -> Arrays.equals(column.policy().first(), policy.first()))
                .findFirst();
        if (known.isPresent()) {
            return new Offer(least, known.get(), false);
        }
        workspace.memory().reserve(4L * policy.first().length, "the policies that it mixes");
        // The priced value gives the cost without an evaluation, unless the prices magnify the measures' errors.
        double priced = sense.signed(solution.value()) - charge;
        Column column = own > 0
                        && outright == null
                        && sum(prices, j -> accuracy.measure) <= accuracy.cost
                        && accuracy.measure > 0
                ? column(
                        policy,
                        excess -> priced - sum(prices, j -> excess[j]),
                        Double.POSITIVE_INFINITY,
                        accuracy.measure)
                : evaluated(policy, accuracy);
        all.add(column);
        return new Offer(least, column, true);
    }

    /** Any penalty gives a lower bound, since a policy that keeps the limits pays none. It is raised until the best one does. */
    private Solution solveKeeping(
            Outright kept, double own, Map<String, Double> weights, double unit, Tolerance within) {
        while (true) {
            Figures.Figure figure = kept.penalty(sense.signed(penalty * (unit > 0 ? unit : 1)));
            Solution solution = solve(figures.paying(own, weights, figure).with(within), own > 0);
            if (kept.brokenBy(FixedPolicy.of(solution.policy())).isEmpty()
                    || penalty > HIGHEST_PENALTY
                    || workspace.run().limitReached() != null) {
                return solution;
            }
            penalty *= PENALTY_GROWTH;
        }
    }

    private Solution solve(Problem priced, boolean nearLatest) {
        Solution solution = Side.silently(
                workspace, side -> solver.solve(nearLatest ? figures.near(priced, latest) : priced, side));
        latest = nearLatest ? solution : latest;
        return solution;
    }

    /** The best that a limit's measure can be by itself. */
    double best(Limit limit) {
        Problem alone = figures.paying(0, Map.of(limit.measure(), sense.signed(limit.sign())));
        return limit.sign()
                * sense.signed(solve(alone.with(within(0, 1e3 * Math.abs(limit.bound()))), false)
                        .value());
    }

    /** Measures again those policies that are rougher than some accuracy. Returns whether there were any. */
    boolean refineAll(List<Column> some, double roughest, Accuracy wanted) {
        List<Column> rough = List.copyOf(all).stream()
                .filter(column -> column.accuracy() > roughest
                        && some.stream().anyMatch(other -> other.policy().equals(column.policy())))
                .toList();
        rough.forEach(column -> refine(column, wanted));
        return !rough.isEmpty();
    }

    /** Measures a policy again, and returns its new column. */
    Column refine(Column rough, Accuracy accuracy) {
        Column fine = evaluated(rough.policy(), accuracy);
        all.set(all.indexOf(rough), fine);
        return fine;
    }

    private Column evaluated(FixedPolicy policy, Accuracy accuracy) {
        Solution cost = cost(policy, accuracy.cost);
        return column(
                policy,
                excess -> sense.signed(cost.value()),
                cost.bounds().signed(sense).upper(),
                accuracy.measure);
    }

    private Column column(FixedPolicy policy, ToDoubleFunction<double[]> cost, double highestCost, double accuracy) {
        List<PolicyMeasures.Proven> measures = measures(policy, accuracy);
        double[] excess = new double[limits.size()];
        double[] doubt = new double[limits.size()];
        for (int j = 0; j < excess.length; j++) {
            double width = measures.get(j).bounds().width();
            excess[j] = limits.get(j).excess(measures.get(j).value());
            doubt[j] = width
                    + (width == 0 && excess[j] == 0
                            ? 0
                            : 8 * Math.ulp(limits.get(j).bound()));
        }
        double reached = workspace.run().limitReached() == null ? accuracy : Double.POSITIVE_INFINITY;
        return new Column(policy, cost.applyAsDouble(excess), highestCost, excess, doubt, reached, brokenBy(policy));
    }

    /** By limit, the policy's measure. One that is held by an outright limit is known exactly. */
    List<PolicyMeasures.Proven> measures(FixedPolicy policy, double accuracy) {
        Map<String, PolicyMeasures.Proven> found = new HashMap<>();
        BitSet broken = brokenBy(policy);
        IntStream.range(0, limits.size())
                .filter(j -> isOutright(j) && !broken.get(j))
                .mapToObj(limits::get)
                .forEach(limit -> found.put(
                        limit.measure(),
                        new PolicyMeasures.Proven(limit.bound(), new Bounds(limit.bound(), limit.bound()))));
        return limits.stream()
                .map(limit -> found.computeIfAbsent(limit.measure(), name -> {
                    Problem paying = measuring.computeIfAbsent(name, figures::measuring);
                    Solution solution = figures.value(
                            figures.near(paying.with(within(accuracy, Math.abs(limit.bound()))), measured.get(name)),
                            policy,
                            workspace);
                    measured.put(name, solution);
                    return new PolicyMeasures.Proven(solution.value(), solution.bounds());
                }))
                .toList();
    }

    Solution cost(FixedPolicy policy, double accuracy) {
        return figures.value(figures.problem().with(within(accuracy, 0)), policy, workspace);
    }

    private static Tolerance within(double width, double size) {
        return new Tolerance(Math.max(width, RESOLUTION * size), RESOLUTION);
    }

    /** By limit, a size of its measure, well above any doubt about it. */
    double[] scales() {
        return IntStream.range(0, limits.size())
                .mapToDouble(j -> all.stream()
                        .mapToDouble(column -> Math.max(Math.abs(column.excess()[j]), 1e4 * column.doubt()[j]))
                        .reduce(Math.abs(limits.get(j).bound()), Math::max))
                .map(scale -> scale > 1e-100 ? scale : 1)
                .toArray();
    }

    /** The sum of each price times a figure of its limit. */
    static double sum(double[] prices, IntToDoubleFunction figure) {
        return IntStream.range(0, prices.length)
                .filter(j -> prices[j] > 0)
                .mapToDouble(j -> prices[j] * figure.applyAsDouble(j))
                .sum();
    }
}
