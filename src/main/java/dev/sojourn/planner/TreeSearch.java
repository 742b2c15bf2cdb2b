package dev.sojourn.planner;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.planner.Planner.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The two planners that try every action at every depth. Sparse sampling draws new outcomes at each node; hindsight
 * keeps one future for a whole tree. The root may have fewer actions than what follows, so the size is checked both
 * before the search and during it.
 */
final class TreeSearch extends Deliberation {
    static final int DEEPEST = 100;
    static final String DEPTH =
            "Decisions to look ahead. By default as many as a tree of 200,000 steps allows, up to 10.";

    private static final double MOST_STEPS = 1e9;
    private static final double DEFAULT_STEPS = 2e5;
    private static final int DEEPEST_DEFAULT = 10;

    private final @Nullable Integer horizon;
    private final int samples;
    private final boolean knowsFuture;
    private final AtomicInteger depth;
    private final double step;

    TreeSearch(Setting setting, Scoring scoring, @Nullable Integer horizon, int samples, boolean knowsFuture) {
        this(setting, scoring, horizon, samples, knowsFuture, new AtomicInteger());
    }

    private TreeSearch(
            Setting setting,
            Scoring scoring,
            @Nullable Integer horizon,
            int samples,
            boolean knowsFuture,
            AtomicInteger depth) {
        super(setting, scoring, () -> {
            Tree tree = new Tree(scoring, knowsFuture ? 0 : samples);
            return (from, seed) -> tree.search(from, depth.get() - 1, seed, MOST_STEPS / samples);
        });
        this.horizon = horizon;
        this.samples = samples;
        this.knowsFuture = knowsFuture;
        this.depth = depth;
        this.step = horizon == null ? scoring.typicalStep() : 1;
    }

    @Override
    public Map<String, Object> details() {
        return effort(depth.get(), samples);
    }

    @Override
    public double choose(Simulator at, long seed, int[] action) {
        double actions = (double) at.actions();
        int levels = horizon != null ? horizon : 1;
        while (horizon == null
                && levels < DEEPEST_DEFAULT
                && steps(Math.max(2, actions), levels + 1) <= DEFAULT_STEPS) {
            levels++;
        }
        if (levels > DEEPEST || steps(actions, levels) > MOST_STEPS) {
            throw tooLarge(String.format(Locale.ROOT, "about %.1e", steps(actions, levels)));
        }
        depth.set(levels);
        if (at.decisions() + levels < scoring.mostDecisions()) {
            scoring.endsAt(at, Math.pow(scoring.discount(step), levels));
        }
        return weighAll(at, samples, Double.POSITIVE_INFINITY, seed, action);
    }

    private double steps(double actions, int levels) {
        return Math.pow(actions, levels) * Math.pow(samples, knowsFuture ? 1 : Math.max(1, levels - 1));
    }

    private static InvalidInputException tooLarge(String steps) {
        return new InvalidInputException(
                "/policy/horizon",
                "The search tree has " + steps + " steps, and at most 1e9 are allowed."
                        + " Lower 'horizon' or 'samples', or use 'rollout' or 'ehra', which grow in proportion to them.");
    }

    /** One thread's search, with a simulator and an action for each level. */
    private static final class Tree {
        private final Scoring scoring;

        /** Outcomes per action, or zero to keep the future that the simulator has. */
        private final int width;

        private final List<Simulator> simulators = new ArrayList<>();
        private final List<int[]> actions = new ArrayList<>();
        private long stepsLeft;

        Tree(Scoring scoring, int width) {
            this.scoring = scoring;

            this.width = width;
        }

        double search(Simulator from, int levels, long seed, double mostSteps) {
            while (simulators.size() <= levels) {
                simulators.add(scoring.model().simulator());
                actions.add(new int[scoring.model().actions().dimension()]);
            }
            stepsLeft = (long) (2 * mostSteps) + 1;
            return value(from, levels, seed);
        }

        private double value(Simulator at, int levels, long seed) {
            if (levels == 0 || scoring.isOver(at)) {
                return scoring.finalCost(at);
            }
            double least = Double.POSITIVE_INFINITY;
            for (long position = 0; position < at.actions() && !Double.isNaN(least); position++) {
                at.action(position, actions.get(levels));
                least = Math.min(least, value(at, actions.get(levels), levels, seed));
            }
            return least;
        }

        private double value(Simulator at, int[] action, int levels, long seed) {
            if (--stepsLeft < 0) {
                throw tooLarge("more than 1e9");
            } else if (at.isInterrupted()) {
                return Double.NaN;
            } else if (width > 0 && levels == 1 && scoring.hasPlainSteps() && !scoring.hasEnd()) {
                return scoring.signed(at.expectedPayoff(action));
            }
            Simulator next = simulators.get(levels);
            double sum = 0;
            for (int outcome = 0; outcome < Math.max(1, width) && !Double.isNaN(sum); outcome++) {
                long branch = Chance.branch(seed, -2 - outcome);
                next.copy(at);
                if (width > 0) {
                    next.branch(branch, Double.POSITIVE_INFINITY);
                }
                sum += scoring.step(next, action)
                        + scoring.discount(next.time() - at.time()) * value(next, levels - 1, branch);
            }
            return sum / Math.max(1, width);
        }
    }
}
