package dev.sojourn.solver.constraint;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Column generation (Dantzig and Wolfe). With a price on each limit, the model is an ordinary one, which any solver takes.
 * Its optimum, less the price of the limits themselves, is a lower bound, and its policy joins the {@link Master}, which
 * gives the next prices.
 *
 * <p>The mixture aims a little inside the limits, so that it can be proven to meet them. An equality, or a limit that can only
 * just be met, leaves no room for that. The search is then <em>on the edge</em>: it aims at the limits themselves, and measures
 * its policies until only rounding is left in doubt.
 */
final class Generation {
    private static final int MOST_ROUNDS = 300;
    private static final double PRICE_GROWTH = 4;

    /** When prices have had to grow this often, the limits themselves are in doubt. */
    private static final int GROWTHS_BEFORE_DOUBT = 4;

    /** While the gap is wide, policies are solved for and measured only to this share of it. */
    private static final double SHARE_OF_GAP = 0.01;

    /** Limits that are missed by no more than this share of their size were meant to be met, and rounded on the way here. */
    static final double LENIENCY = 1e-12;

    /** No policy that meets the limits costs less. */
    double lower;

    /** The prices that prove it. */
    double[] prices;

    private final Columns columns;
    private final List<Limit> limits;
    private final Run run;
    private final double tolerance;
    private final double[] highestPrices;

    /** Off the edge, how much further inside each limit to aim; on it, by how much each is missed at best. */
    private final double[] shifts;

    private boolean onEdge;
    private boolean surveyed;
    private double totalPrice;
    private int growths;
    private double roughness = 1;

    Generation(Columns columns, Solution free) {
        this.columns = columns;
        this.limits = columns.limits;
        this.run = columns.workspace.run();
        this.tolerance = columns.tolerance;
        this.lower = free.bounds().signed(columns.problem.objective()).lower();
        this.prices = new double[limits.size()];
        this.shifts = new double[limits.size()];
        double[] excess = columns.all().get(0).excess();
        this.highestPrices = IntStream.range(0, excess.length)
                .mapToDouble(j -> Math.max(1e-3, Math.abs(free.value()))
                        / Math.max(
                                1e-9,
                                Math.max(
                                        Math.abs(excess[j]),
                                        Math.abs(limits.get(j).bound()))))
                .toArray();
        if (limits.stream().anyMatch(limit -> limits.contains(limit.opposite()))) {
            reachEdge();
            onEdge = true;
        }
    }

    boolean isOnEdge() {
        return onEdge;
    }

    /** How far inside its limits the mixture aims. That costs an eighth of the tolerance. */
    double margin() {
        return tolerance / 8 / (1 + totalPrice);
    }

    Columns.Accuracy accuracy() {
        return new Columns.Accuracy(roughness * tolerance / 8, roughness * margin() / 2);
    }

    Columns.Accuracy finest() {
        return new Columns.Accuracy(tolerance / 8, Column.FINEST);
    }

    /** Aims further inside a limit that a mixture was found to exceed. */
    void correct(int limit, double excess) {
        shifts[limit] += excess + margin() / 2;
    }

    /** The excess that each limit is allowed. */
    double[] targets() {
        return IntStream.range(0, shifts.length)
                .mapToDouble(j -> columns.isOutright(j) ? 0 : onEdge ? shifts[j] : -margin() - shifts[j])
                .toArray();
    }

    /** There is no room inside the limits. That may be the doing of outright ones alone, which are looked for first. */
    void reachEdge() {
        Optional<Outright> outright =
                surveyed ? Optional.empty() : Outright.among(limits, columns.measuring.evaluator, columns.workspace);
        surveyed = true;
        onEdge = outright.isEmpty();
        Arrays.fill(shifts, 0);
        outright.ifPresent(found -> {
            if (!found.canBeKept()) {
                throw Conflict.among(columns, found::includes);
            }
            columns.forbid(found);
            totalPrice = 0;
            take(columns.price(true, prices, true, accuracy()), prices);
        });
    }

    /** The cheapest mixture that meets the limits; empty if the run stopped before there was any. */
    Optional<Mixture> generate() {
        boolean repeated = false;
        for (int round = 0; !columns.allowed().isEmpty(); round++) {
            Master master = new Master(columns.allowed(), targets(), run);
            Optional<Mixture> mixture = onEdge ? master.cheapestWithinDoubt() : master.cheapest(0);
            double gap = mixture.map(found -> found.cost() - lower).orElse(Double.POSITIVE_INFINITY);
            report(mixture, gap);
            roughness = mixture.isPresent() && !repeated ? Math.max(1, SHARE_OF_GAP * gap / (tolerance / 8)) : 1;
            boolean ending = gap <= tolerance / 2 || repeated;
            if (round >= MOST_ROUNDS || run.limitReached() != null) {
                roughness = 1;
                return mixture;
            } else if (mixture.isEmpty()) {
                approach(master);
            } else if (refine(mixture.get().parts(), ending)) {
                repeated = false;
            } else if (ending) {
                return mixture;
            } else {
                repeated = !improve(master, mixture.get());
            }
        }
        return Optional.empty();
    }

    /** Looks for a policy that makes a mixture cheaper. Returns whether anything was learnt. */
    private boolean improve(Master master, Mixture mixture) {
        double[] next = master.support(onEdge ? 1 : 0, mixture.cost(), tolerance / 16, columns.scales())
                .map(Master.Support::prices)
                .orElse(prices);
        double before = totalPrice;
        totalPrice = Arrays.stream(next).sum();
        boolean rough = roughness > 1;
        Columns.Offer offer = take(columns.price(true, next, true, accuracy()), next);
        roughness = offer.isNew() ? roughness : 1;
        return offer.isNew()
                || refine(List.of(offer.column()), true)
                || totalPrice > 2 * before + 1
                || (rough
                        && take(columns.price(true, next, true, accuracy()), next)
                                .isNew());
    }

    /** Looks for a policy that brings a mixture nearer to the limits: by higher prices at first, and then by those alone. */
    private void approach(Master master) {
        double doubts = onEdge ? -1 : 0;
        if (growths++ < GROWTHS_BEFORE_DOUBT) {
            double[] next = master.compromise(doubts, 1, highestPrices).prices();
            totalPrice = Arrays.stream(next).sum();
            take(columns.price(true, next, true, accuracy()), next);
            Arrays.setAll(highestPrices, j -> PRICE_GROWTH * highestPrices[j]);
            return;
        }
        Master.Compromise nearest = master.compromise(
                doubts,
                0,
                Arrays.stream(columns.scales()).map(scale -> 1 / scale).toArray());
        double total =
                Math.max(Double.MIN_NORMAL, Arrays.stream(nearest.prices()).sum());
        double[] weights =
                Arrays.stream(nearest.prices()).map(price -> price / total).toArray();
        double[] targets = targets();
        Columns.Offer offer = columns.price(false, weights, true, onEdge ? finest() : accuracy());
        if (offer.least()
                > LENIENCY * Columns.sum(weights, j -> Math.abs(limits.get(j).bound()))) {
            throw Conflict.among(columns, j -> weights[j] > 0 || columns.isOutright(j));
        } else if (!onEdge && (offer.least() > Columns.sum(weights, j -> targets[j]) || !offer.isNew())) {
            reachEdge();
        } else if (!offer.isNew()
                && !refine(List.of(offer.column()), true)
                && !refine(nearest.mixture().parts(), true)) {
            Arrays.setAll(shifts, j -> Math.max(shifts[j], nearest.mixture().mean(column -> column.excess(j, 1))));
        }
    }

    private Columns.Offer take(Columns.Offer offer, double[] at) {
        if (offer.least() > lower) {
            lower = offer.least();
            prices = at;
        }
        return offer;
    }

    /** Measures again those policies that are too rough for the gap that is left. Returns whether there were any. */
    private boolean refine(List<Column> used, boolean ending) {
        Columns.Accuracy wanted = onEdge && ending ? finest() : accuracy();
        return columns.refineAll(used, (roughness == 1 ? 2 : 16) * wanted.measure(), wanted);
    }

    private void report(Optional<Mixture> mixture, double gap) {
        Problem problem = columns.problem;
        run.progress()
                .report(new Progress.Snapshot(
                        run.iterations(),
                        new Bounds(lower, Double.POSITIVE_INFINITY).signed(problem.objective()),
                        problem.objective().signed(mixture.map(Mixture::cost).orElse(lower)),
                        problem.tolerance().progress(1, new Bounds(lower, lower + Math.max(0, gap)))));
    }
}
