package dev.sojourn.solver.iteration;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.linear.ChainSolvers;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.OptionalDouble;

/**
 * Says when sweeps should give way to policy iteration. It projects the time that they still need from their rate of
 * convergence, and sets it beside that of some linear solves. A gap may stand still and then fall at once, so sweeps are
 * first given a share of the other's price.
 *
 * <p>Times are nanoseconds of a typical machine. They are counted and never measured, so that a job repeats exactly.
 */
final class Forecast {
    private static final double PER_PATTERNED_TERM = 0.5;
    private static final double PER_SPARSE_TERM = 1.2;
    private static final double PER_LISTED_OUTCOME = 40;
    private static final double PER_DENSE_PRODUCT = 0.2;

    /** Per state and round, what a direct solve costs beside its dense arithmetic. */
    private static final double PER_STATE_ELIMINATED = 500;

    /** Per state and round, an iterative solve. */
    private static final double PER_STATE_ITERATED = 1500;

    private static final int ROUNDS = 10;
    private static final int SWEEPS_PER_ROUND = 2;
    private static final int FIRST_ITERATIONS = 4;
    private static final double TRIAL_SHARE = 0.05;
    private static final double ITERATIVE_TRIAL_SHARE = 0.5;

    private final Equation equation;
    private final Fallbacks fallbacks;
    private final double perSweep;
    private final DoubleArrayList gaps = new DoubleArrayList();
    private double spent;
    private double price;
    private double trial;
    private boolean surveyed;

    Forecast(Equation equation, Fallbacks fallbacks) {
        BellmanOperator operator = equation.operator();
        this.equation = equation;
        this.fallbacks = fallbacks;
        this.perSweep = operator.work()
                * (operator.rows().filter(Layout::isPatterned).isPresent() ? PER_PATTERNED_TERM : PER_SPARSE_TERM);
        double listing = PER_LISTED_OUTCOME * operator.outcomesToList();
        this.price = ROUNDS * (PER_STATE_ELIMINATED * operator.size() + SWEEPS_PER_ROUND * perSweep) + listing;
        this.trial = (listing > 0 ? ITERATIVE_TRIAL_SHARE : TRIAL_SHARE) * price;
    }

    /** Takes note of an iteration that cost so many sweeps. */
    boolean favoursSolving(Goal.Reading reading, double sweeps) {
        spent += sweeps * perSweep;
        gaps.add(gaps.isEmpty() ? reading.gap() : Math.min(reading.gap(), gaps.topDouble()));
        if (gaps.size() < FIRST_ITERATIONS || spent < trial) {
            return false;
        }
        int window = gaps.size() / 3;
        double rate = Math.log(gaps.peekDouble(window) / gaps.topDouble()) / window;
        double needed = Math.log(gaps.topDouble() / Math.max(reading.enough(), Rounding.UNIT * gaps.getDouble(0)))
                / rate
                * sweeps
                * perSweep;
        if (needed > price && !surveyed) {
            equation.operator().rows().ifPresent(this::survey);
        }
        return needed > price && spent >= trial;
    }

    /** Looking at the graph costs several sweeps, so it waits until the least price has been passed. */
    private void survey(Layout layout) {
        surveyed = true;
        OptionalDouble dense = ChainSolvers.directWork(layout, equation.isWhole() ? equation.start() : 0);
        price += ROUNDS
                * (dense.isPresent() ? PER_DENSE_PRODUCT * dense.getAsDouble() : PER_STATE_ITERATED * layout.size());
        trial = !fallbacks.solvesFit().getAsBoolean()
                ? Double.POSITIVE_INFINITY
                : (dense.isPresent() ? TRIAL_SHARE : ITERATIVE_TRIAL_SHARE) * price;
    }
}
