package dev.sojourn.solver.tails;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Share;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.process.Tails;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.Solution;
import java.math.BigInteger;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Cuts the tails of a model's distributions only as far as the answer can bear, and widens the bounds by the rest.
 *
 * <p>A cut of mass μ changes a residual by at most μ times the range of the payoffs and of the values, which moves the
 * answer by that much for each step that counts. Where the steps have no limit, the rarest outcome can decide all, so
 * the cut must provably change no successor.
 */
public final class TailCut {
    public static final Reduction REDUCTION = (problem, inner, workspace) -> problem.process()
            .source()
            .tails()
            .map(tails -> new TailCut(problem, tails, inner, workspace).solve())
            .orElseGet(() -> inner.solve(problem, workspace));
    /** The share of the tolerance that a cut may take up at each end of the bounds. */
    private static final double SHARE = 0.01;

    /** A total is allowed this many steps when only its payoffs are cut. */
    private static final double MOST_STEPS = 1e12;

    /** The deepest cut for one, two, three and more variables in a move, whose numbers of outcomes multiply. */
    private static final List<Double> DEEPEST = List.of(Tails.DEEPEST_TAIL, 1e-60, 1e-30, 1e-18);

    private final Problem problem;
    private final Meaning meaning;
    private final Tails tails;
    private final Algorithm inner;
    private final Workspace workspace;

    private TailCut(Problem problem, Tails tails, Algorithm inner, Workspace workspace) {
        this.problem = problem;
        this.meaning = Meaning.of(problem.criterion());
        this.tails = tails;
        this.inner = inner;
        this.workspace = workspace;
    }

    private Solution solve() {
        double tail = firstTail();
        try {
            Solution solution = attempt(tail);
            double effect = effect(solution, tail);
            double excess = effect / allowed(solution.value());
            double deeper = Math.max(deepest(), tail / excess / 10);
            if (excess > 1 && deeper < tail && solution.stopReason().isFinal() && !solution.approximate()) {
                tail = deeper;
                solution = attempt(tail);
                effect = effect(solution, tail);
            }
            return widened(solution, tail, effect);
        } catch (InvalidInputException refusal) {
            if (workspace.run().interrupted()) {
                throw refusal;
            }
            // The rare values may leave a variable's range, or be too many. If they are not the cause, this throws too.
            Solution solution = inner.solve(problem, workspace);
            solution.notes()
                    .warn(
                            "Random values rarer than 1e-12 were merged with their neighbours, which the bounds do not allow for. Keeping them failed: "
                                    + refusal.faults().get(0).detail());
            return solution;
        }
    }

    private Solution attempt(double tail) {
        Tolerance tolerance = problem.tolerance().times(cut(tail).variables().isEmpty() ? 1 : 1 - 3 * SHARE);
        return inner.solve(problem.with(tails.cutAt().apply(tail)).with(tolerance), workspace.within(workspace.run()));
    }

    private Tails.Cut cut(double tail) {
        return tails.effect().apply(tail);
    }

    private double firstTail() {
        Tails.Cut usual = cut(Tails.USUAL_TAIL);
        double tail = Tails.USUAL_TAIL / Math.max(1, usual.mass() * usual.payoffRange() * steps() / allowed(0) * 2);
        if (usual.moving() > 0 && !isEndless()) {
            tail = Math.min(tail, 1e-18);
        }
        while (isEndless() && tail > deepest() && cut(tail).moving() > 0) {
            tail *= tail;
        }
        return Math.max(tail, deepest());
    }

    private double deepest() {
        return DEEPEST.get(
                Math.max(0, Math.min(DEEPEST.size(), cut(Tails.USUAL_TAIL).moving()) - 1));
    }

    private boolean isEndless() {
        return meaning.untilTarget();
    }

    /** For how many steps, or how long, an error in each counts. */
    private double steps() {
        Criterion criterion = problem.criterion();
        return meaning.discounts()
                ? 1 + 1 / meaning.discountRate()
                : criterion.hasHorizon() ? criterion.stages() : isEndless() ? MOST_STEPS : 1;
    }

    /** No tolerance is worth more digits than a double has. */
    private double allowed(double value) {
        return SHARE * Math.max(problem.tolerance().at(Double.isFinite(value) ? value : 0), 1e-18);
    }

    /** How far the cut can have moved the answer; infinite if there is no telling. */
    private double effect(Solution solution, double tail) {
        Tails.Cut cut = cut(tail);
        double payoffs = meaning.isProbability() ? 0 : cut.payoffRange();
        return cut.variables().isEmpty()
                ? 0
                : cut.mass() * steps() * (payoffs + (cut.moving() == 0 ? 0 : valueRange(solution)));
    }

    private double valueRange(Solution solution) {
        PolicyTable policy = solution.policy();
        Share share = policy.index().held();
        String column = meaning.averages() ? PolicyTable.BIAS : PolicyTable.VALUE;
        if (meaning.isProbability() && !isEndless()) {
            return 1;
        } else if (isEndless()
                || !policy.first().columns().containsKey(column)
                || !problem.model()
                        .states()
                        .size()
                        .equals(BigInteger.valueOf(share.states(policy.index().size())))) {
            return Double.POSITIVE_INFINITY;
        }
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (PolicyTable.Stage stage : policy.stages()) {
            if (range.getCount() > 0 && workspace.run().interrupted()) {
                return Double.POSITIVE_INFINITY;
            }
            IntStream.range(0, policy.index().size())
                    .mapToDouble(requireNonNull(stage.columns().get(column)))
                    .forEach(range);
        }
        int[] state = new int[problem.model().states().dimension()];
        ToDoubleFunction<int[]> terminal = problem.conditions().terminal();
        for (int row = 0; row < policy.index().size() && policy.staged(); row++) {
            policy.index().read(row, state);
            range.accept(terminal.applyAsDouble(state));
        }
        return share.hull(new Bounds(range.getMin(), range.getMax())).width();
    }

    private Solution widened(Solution solution, double tail, double effect) {
        if (effect > allowed(solution.value()) && solution.stopReason().isFinal()) {
            solution.notes()
                    .warn("Values of " + Text.list(cut(tail).variables()) + " rarer than " + Text.number(tail)
                            + " were merged with their neighbours. "
                            + (Double.isFinite(effect)
                                    ? "The bounds were widened to allow for that."
                                    : "If the answer turns on events as rare as those, the bounds do not hold."));
        }
        if (effect == 0 || !Double.isFinite(effect) || !Double.isFinite(solution.value())) {
            return solution;
        }
        Bounds bounds = solution.bounds().widen(effect);
        bounds = meaning.isProbability() ? bounds.intersect(new Bounds(0, 1)) : bounds;
        boolean lost = solution.stopReason() == StopReason.CONVERGED
                && !solution.approximate()
                && !problem.tolerance().accepts(bounds);
        return solution.ending(lost ? StopReason.PRECISION_LIMIT : solution.stopReason(), bounds);
    }
}
