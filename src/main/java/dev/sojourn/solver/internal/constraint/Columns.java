package dev.sojourn.solver.internal.constraint;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.internal.Figures;
import dev.sojourn.solver.internal.FixedPolicy;
import dev.sojourn.solver.internal.Side;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Column generation (Dantzig and Wolfe). With a price on each limit, the model is an ordinary one, which any solver takes.
 * Its optimum, less the price of the limits themselves, is a lower bound, and its policy joins the {@link Master}, which
 * gives the next prices.
 */
final class Columns {
    private static final int MOST_ROUNDS = 300;
    private static final double PRICE_GROWTH = 4;

    /** When prices have had to grow this often, the limits themselves are in doubt. */
    private static final int GROWTHS_BEFORE_DOUBT = 4;

    private static final int MOST_GROWTHS = 16;

    /** While the gap is wide, policies are solved for and measured only to this share of it. */
    private static final double SHARE_OF_GAP = 0.01;

    final List<Master.Column> columns = new ArrayList<>();
    final Figures figures;

    /** No policy that meets the limits costs less. */
    double lower;

    /** The limits can be met only on their very edge, so the policy may exceed them by its rounding. */
    boolean onEdge;

    private final List<Limit> limits;
    private final Solver solver;
    private final Workspace workspace;
    private final Objective sense;
    private final double tolerance;
    private final double[] highestPrices;
    private final double[] corrections;
    private final List<Problem> measuring;
    private final @Nullable Solution[] measured;
    private Solution latest;
    private double totalPrice;
    private int growths;
    private double roughness = 1;

    Columns(Problem problem, Solution free, List<Limit> limits, Solver solver, Workspace workspace) {
        this.figures = new Figures(problem, free.policy().index());
        this.limits = limits;
        this.solver = solver;
        this.workspace = workspace;
        this.sense = problem.objective();
        this.tolerance = problem.tolerance().at(free.value());
        this.latest = free;
        this.lower = free.bounds().signed(sense).lower();
        this.measuring =
                limits.stream().map(limit -> figures.measuring(limit.measure())).toList();
        this.measured = new Solution[limits.size()];
        this.corrections = new double[limits.size()];
        FixedPolicy policy = FixedPolicy.of(free.policy());
        double[] excess = excess(policy);
        columns.add(new Master.Column(policy, sense.signed(free.value()), excess, 1));
        this.highestPrices = IntStream.range(0, excess.length)
                .mapToDouble(j -> Math.max(1e-3, Math.abs(free.value()))
                        / Math.max(
                                1e-9,
                                Math.max(
                                        Math.abs(excess[j]),
                                        Math.abs(limits.get(j).bound()))))
                .toArray();
    }

    /** How far inside its limits the mixture aims, so that it can be proven to meet them. That costs an eighth of the tolerance. */
    double margin() {
        return tolerance / 8 / (1 + totalPrice);
    }

    /** Aims further inside a limit that a mixture was found to exceed. */
    void correct(int limit, double excess) {
        corrections[limit] += excess + margin() / 2;
    }

    private double[] targets() {
        return Arrays.stream(corrections)
                .map(correction -> onEdge ? margin() : -margin() - correction)
                .toArray();
    }

    Master generate() {
        boolean repeated = false;
        for (int round = 0; ; round++) {
            double[] targets = targets();
            Master master = Master.of(columns, targets, highestPrices);
            boolean meets =
                    IntStream.range(0, targets.length).allMatch(j -> master.excess()[j] <= targets[j] + margin() / 4);
            Bounds bounds = new Bounds(lower, meets ? Math.max(lower, master.cost()) : Double.POSITIVE_INFINITY);
            Run run = workspace.run();
            run.progress()
                    .report(new Progress.Snapshot(
                            run.iterations(),
                            new Bounds(lower, Double.POSITIVE_INFINITY).signed(sense),
                            sense.signed(master.cost()),
                            figures.problem().tolerance().progress(1, bounds)));
            roughness = meets && !repeated ? Math.max(1, SHARE_OF_GAP * bounds.width() / (tolerance / 8)) : 1;
            if (round == MOST_ROUNDS || run.limitReached() != null) {
                roughness = 1;
                return master;
            } else if (refine(master)) {
                continue;
            } else if (bounds.width() <= tolerance / 2) {
                return master;
            }
            totalPrice = Arrays.stream(master.prices()).sum();
            int before = columns.size();
            price(1, master.prices());
            if (!meets && ++growths > GROWTHS_BEFORE_DOUBT) {
                price(
                        0,
                        Arrays.stream(master.prices())
                                .map(price -> price / Math.max(totalPrice, Double.MIN_NORMAL))
                                .toArray());
            }
            repeated = columns.size() == before;
            if (!meets && growths <= MOST_GROWTHS) {
                Arrays.setAll(highestPrices, j -> PRICE_GROWTH * highestPrices[j]);
            } else if (repeated && roughness == 1) {
                return Master.of(columns, targets(), highestPrices);
            }
        }
    }

    /** Measures again the policies of the mixture that are too rough for the gap that is left. Returns whether there were any. */
    private boolean refine(Master master) {
        int[] rough = IntStream.range(0, columns.size())
                .filter(i ->
                        master.weights()[i] > 0 && columns.get(i).roughness() > (roughness == 1 ? 1 : 16 * roughness))
                .toArray();
        for (int i : rough) {
            FixedPolicy policy = columns.get(i).policy();
            columns.set(i, new Master.Column(policy, sense.signed(cost(policy).value()), excess(policy), roughness));
        }
        return rough.length > 0;
    }

    /** Solves the model with priced limits. Without its own cost, that shows whether any policy can meet them. */
    private void price(double own, double[] prices) {
        Map<String, Double> weights = new LinkedHashMap<>();
        double charge = 0;
        for (int j = 0; j < prices.length; j++) {
            weights.merge(
                    limits.get(j).measure(),
                    sense.signed(prices[j] * limits.get(j).sign()),
                    Double::sum);
            charge += prices[j] * limits.get(j).sign() * limits.get(j).bound();
        }
        Problem priced = figures.paying(own, weights).with(within(own > 0 ? tolerance / 8 : margin() / 4));
        Solution solution =
                Side.silently(workspace, side -> solver.solve(own > 0 ? figures.near(priced, latest) : priced, side));
        double least = solution.bounds().signed(sense).lower()
                - charge
                - Rounding.ofResidual(prices.length) * Math.abs(charge);
        if (own > 0) {
            latest = solution;
            lower = Math.max(lower, least);
        } else if (least > 0) {
            throw unreachable(prices);
        } else if (least > -2 * margin() && solution.stopReason().isFinal()) {
            onEdge = true;
        }
        FixedPolicy policy = FixedPolicy.of(solution.policy());
        if (columns.stream().noneMatch(column -> Arrays.equals(column.policy().first(), policy.first()))) {
            double[] excess = excess(policy);
            double cost = own > 0
                    ? sense.signed(solution.value())
                            - charge
                            - IntStream.range(0, prices.length)
                                    .mapToDouble(j -> prices[j] * excess[j])
                                    .sum()
                    : sense.signed(cost(policy).value());
            workspace.memory().reserve(4L * policy.first().length, "the policies that it mixes");
            columns.add(new Master.Column(policy, cost, excess, roughness));
        }
    }

    private double[] excess(FixedPolicy policy) {
        return IntStream.range(0, limits.size())
                .mapToDouble(j -> limits.get(j).excess(measure(j, policy).value()))
                .toArray();
    }

    Solution measure(int limit, FixedPolicy policy) {
        Solution solution = figures.value(
                figures.near(measuring.get(limit).with(within(margin() / 2)), measured[limit]), policy, workspace);
        measured[limit] = solution;
        return solution;
    }

    Solution cost(FixedPolicy policy) {
        return figures.value(figures.problem().with(within(tolerance / 8)), policy, workspace);
    }

    private Tolerance within(double width) {
        return new Tolerance(roughness * width, 1e-14);
    }

    /** Names the limits that conflict, with the best that each measure can be by itself. */
    private InvalidInputException unreachable(double[] prices) {
        int[] conflicting =
                IntStream.range(0, prices.length).filter(j -> prices[j] > 0).toArray();
        Master nearest = Master.of(columns, new double[prices.length], highestPrices);
        Function<Double, String> shown = value ->
                Text.number(new BigDecimal(value).round(new MathContext(7)).doubleValue());
        String best = IntStream.range(0, prices.length)
                .mapToObj(j -> {
                    Limit limit = limits.get(j);
                    Problem alone = figures.paying(0, Map.of(limit.measure(), sense.signed(limit.sign())));
                    double reached = limit.sign()
                            * sense.signed(Side.silently(workspace, side -> solver.solve(alone, side))
                                    .value());
                    return quote(limit.measure()) + " can be " + shown.apply(reached) + " at best"
                            + (prices.length > 1
                                    ? ", and is " + shown.apply(limit.bound() + limit.sign() * nearest.excess()[j])
                                            + " in the nearest compromise"
                                    : "");
                })
                .collect(Collectors.joining("; "));
        return new InvalidInputException(
                "/constraints",
                "No policy has "
                        + Arrays.stream(conflicting)
                                .mapToObj(j -> limits.get(j).describe())
                                .collect(Collectors.joining(" and "))
                        + ". " + best + ". Loosen a limit.");
    }
}
