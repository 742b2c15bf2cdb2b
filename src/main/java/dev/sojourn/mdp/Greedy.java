package dev.sojourn.mdp;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the action with the best score, after scoring them all. Of equals, it takes the first. */
public final class Greedy implements Policy.Chooser {
    /** Scores this close count as equal, so that rounding does not break ties. */
    private static final double TIE = 1e-12;

    private static final int MOST_CANDIDATES = 100;

    private final Model model;
    private final Score score;
    private final int mostActions;
    private final int[] tried;
    private final DoubleArrayList scores = new DoubleArrayList();
    private @Nullable Simulator last;
    private StopReason stopReason = StopReason.CONVERGED;

    /** The value of an action, in the model's sign. */
    @FunctionalInterface
    public interface Score {
        double of(Simulator at, int[] action, long seed);
    }

    public Greedy(Model model, Limits limits, Score score) {
        this.model = model;
        this.score = score;
        this.mostActions = limits.decisionsPerState();
        this.tried = new int[model.actions().dimension()];
    }

    /** The rule that every model has: the best expected payoff until the next decision. */
    public static Policy immediate(Model model, Limits limits) {
        return () -> new Greedy(model, limits, (at, action, seed) -> at.expectedPayoff(action));
    }

    /** The number of actions of a state, for a policy that must list them all. */
    public static int listable(Simulator at, int limit) {
        if (at.actions() > limit) {
            throw new InvalidInputException(
                    "/policy",
                    "The policy lists every action of a state. There are " + Text.count(at.actions())
                            + Limits.exceeded("decisions-per-state", limit)
                            + " Use the planner 'ehra', on a base rule that lists none.");
        }
        return (int) at.actions();
    }

    @Override
    public double choose(Simulator at, long seed, int[] action) {
        scores.size(listable(at, mostActions));
        last = at;
        stopReason = StopReason.CONVERGED;
        int best = 0;
        for (int position = 0; position < scores.size(); position++) {
            at.action(position, tried);
            double cost = model.objective().signed(score.of(at, tried, seed));
            scores.set(position, cost);
            best = cost + TIE * Math.min(Math.abs(cost), Scalars.LARGEST) < scores.getDouble(best) ? position : best;
            if (position + 1 < scores.size() && at.isInterrupted()) {
                scores.size(position + 1);
                stopReason = requireNonNull(at.interruption());
            }
        }
        at.action(best, action);
        return model.objective().signed(scores.getDouble(best));
    }

    @Override
    public List<Candidate> candidates() {
        return IntStream.range(0, scores.size())
                .boxed()
                .sorted(Comparator.comparingDouble(scores::getDouble))
                .limit(MOST_CANDIDATES)
                .map(position -> {
                    requireNonNull(last).action(position, tried);
                    return new Candidate(
                            model.actions().describe(tried),
                            model.objective().signed(scores.getDouble(position)),
                            0,
                            null);
                })
                .toList();
    }

    @Override
    public StopReason stopReason() {
        return stopReason;
    }
}
