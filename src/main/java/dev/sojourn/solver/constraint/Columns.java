package dev.sojourn.solver.constraint;

import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.SideSolve;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.PayingCycle;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The policies found so far. It finds more by solving the model with prices on the limits, and it measures them. */
final class Columns {
    private static final double PENALTY_GROWTH = 16;
    private static final double HIGHEST_PENALTY = 1e20;

    final List<Limit> limits;
    final Problem problem;
    final Measuring measuring;
    final Workspace workspace;
    final double tolerance;

    private final List<Column> all = new ArrayList<>();
    private final Algorithm solver;
    private final Objective sense;
    private Solution latest;
    private Optional<Outright> outright = Optional.empty();
    /** Known once a cycle has turned up that no run can enter. Measures have no price outside these states. */
    private Optional<BitSet> reachable = Optional.empty();

    private double penalty = PENALTY_GROWTH;

    /** How closely a cost and a measure are wanted. */
    record Accuracy(double cost, double measure) {}

    /**
     * What came of a solve at some prices.
     *
     * @param least no policy has a lower cost, with the price of its excess
     */
    record Offer(double least, Column column, boolean isNew) {}

    Columns(Problem problem, Solution free, List<Limit> limits, Algorithm solver, Workspace workspace) {
        this.measuring = new Measuring(Evaluator.beside(problem, free, workspace), workspace);
        this.problem = measuring.evaluator.problem();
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
        return outright.filter(kept -> kept.includes(limit)).isPresent();
    }

    /** The outright limits that a policy does not keep. */
    BitSet brokenBy(FixedPolicy policy) {
        return outright.map(kept -> kept.brokenBy(policy)).orElseGet(BitSet::new);
    }

    /** From now on, some limits are kept by a penalty on the choices that could break them. */
    void forbid(Outright found) {
        outright = Optional.of(found);
        all.removeIf(column -> column.cycle().isPresent());
        all.replaceAll(old -> column(old.policy(), excess -> old.cost(), old.highestCost(), old.accuracy()));
    }

    /** Solves the model with the limits priced, and with its own cost or without. The outright ones may be kept too. */
    Offer price(boolean own, double[] prices, boolean keeping, Accuracy accuracy) {
        try {
            return priceWithoutCycles(own, prices, keeping, accuracy);
        } catch (PayingCycle cycle) {
            if (!cycle.reachable().get(cycle.state()) && reachable.isEmpty()) {
                reachable = Optional.of(cycle.reachable());
                return price(own, prices, keeping, accuracy);
            }
            return offer(cycle, keeping);
        }
    }

    /** At these prices a cycle gains without end, so they prove nothing. The cycle joins the mixture's choices instead. */
    private Offer offer(PayingCycle cycle, boolean keeping) {
        Optional<Column> known = find(cycle.policy(), 0);
        Column column = known.orElseGet(() -> Cycling.column(cycle, this));
        if (known.isEmpty()) {
            all.add(column);
        }
        boolean deterred = keeping && !column.allowed() && penalty <= HIGHEST_PENALTY;
        penalty *= deterred ? PENALTY_GROWTH : 1;
        return new Offer(Double.NEGATIVE_INFINITY, column, known.isEmpty() || deterred);
    }

    private Optional<Column> find(FixedPolicy policy, double mass) {
        return all.stream()
                .filter(column -> column.mass() == mass && column.policy().choosesAs(policy))
                .findFirst();
    }

    private Offer priceWithoutCycles(boolean own, double[] prices, boolean keeping, Accuracy accuracy) {
        Map<String, Double> weights = new LinkedHashMap<>();
        IntStream.range(0, prices.length)
                .forEach(j -> weights.merge(
                        limits.get(j).measure(),
                        sense.signed(prices[j] * limits.get(j).sign()),
                        Double::sum));
        double charge = sum(prices, j -> limits.get(j).sign() * limits.get(j).bound());
        double size = sum(prices, j -> Math.abs(limits.get(j).bound()));
        double[] scales = scales();
        Tolerance within = Measuring.within(own ? accuracy.cost : accuracy.measure, size);
        Solution solution = outright.filter(kept -> keeping)
                .map(kept -> solveKeeping(
                        kept, own, weights, (own ? kept.costRange() : 0) + sum(prices, j -> scales[j]), within))
                .orElseGet(() -> solve(new Payoff(own, weights, List.of()), within));
        double least = solution.bounds().signed(sense).lower() - charge - Rounding.ofResidual(prices.length) * size;
        FixedPolicy policy = FixedPolicy.of(solution.policy());
        Optional<Column> known = find(policy, 1);
        if (known.isPresent()) {
            return new Offer(least, known.get(), false);
        }
        workspace.memory().reserve(policy.bytes(), "the policies that it mixes");
        // The priced value gives the cost without an evaluation, unless the prices magnify the measures' errors.
        double priced = sense.signed(solution.value()) - charge;
        Column column =
                own && outright.isEmpty() && sum(prices, j -> accuracy.measure) <= accuracy.cost && accuracy.measure > 0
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
            Outright kept, boolean own, Map<String, Double> weights, double unit, Tolerance within) {
        while (true) {
            Solution solution = solve(
                    new Payoff(own, weights, kept.penalty(sense.signed(penalty * (unit > 0 ? unit : 1)))), within);
            if (kept.brokenBy(FixedPolicy.of(solution.policy())).isEmpty()
                    || penalty > HIGHEST_PENALTY
                    || workspace.run().limitReached() != null) {
                return solution;
            }
            penalty *= PENALTY_GROWTH;
        }
    }

    private Solution solve(Payoff payoff, Tolerance within) {
        Problem priced = problem.paying(reachable
                        .map(states -> Cycling.only(payoff, states, measuring.evaluator))
                        .orElse(payoff))
                .with(within);
        Solution solution =
                SideSolve.silently(workspace, side -> solver.solve(payoff.own() ? priced.near(latest) : priced, side));
        latest = payoff.own() ? solution : latest;
        return solution;
    }

    /** The best that a limit's measure can be by itself. */
    double best(Limit limit) {
        Payoff alone = new Payoff(false, Map.of(limit.measure(), sense.signed(limit.sign())), List.of());
        try {
            return limit.sign()
                    * sense.signed(solve(alone, Measuring.within(0, 1e3 * Math.abs(limit.bound())))
                            .value());
        } catch (PayingCycle unlimited) {
            return limit.sign() * Double.NEGATIVE_INFINITY;
        }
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
        Solution cost = measuring.cost(policy, accuracy.cost);
        return column(
                policy,
                excess -> sense.signed(cost.value()),
                cost.bounds().signed(sense).upper(),
                accuracy.measure);
    }

    private Column column(FixedPolicy policy, ToDoubleFunction<double[]> cost, double highestCost, double accuracy) {
        List<Evidence> measures = measures(policy, accuracy);
        double[] excess = new double[limits.size()];
        double[] doubt = new double[limits.size()];
        for (int j = 0; j < excess.length; j++) {
            double width = measures.get(j).proven().width();
            excess[j] = limits.get(j).excess(measures.get(j).estimate());
            doubt[j] = width
                    + (width == 0 && excess[j] == 0
                            ? 0
                            : 8 * Math.ulp(limits.get(j).bound()));
        }
        double reached = workspace.run().limitReached() == null ? accuracy : Double.POSITIVE_INFINITY;
        return new Column(
                policy,
                Optional.empty(),
                cost.applyAsDouble(excess),
                highestCost,
                excess,
                doubt,
                reached,
                brokenBy(policy));
    }

    /** By limit, the policy's measure. One that is held by an outright limit is known exactly. */
    List<Evidence> measures(FixedPolicy policy, double accuracy) {
        Map<String, Evidence> found = new HashMap<>();
        BitSet broken = brokenBy(policy);
        IntStream.range(0, limits.size())
                .filter(j -> isOutright(j) && !broken.get(j))
                .mapToObj(limits::get)
                .forEach(limit -> found.put(
                        limit.measure(), Evidence.proven(limit.bound(), new Bounds(limit.bound(), limit.bound()))));
        return limits.stream()
                .map(limit ->
                        found.computeIfAbsent(limit.measure(), name -> measuring.measure(policy, limit, accuracy)))
                .toList();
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
