package dev.sojourn.planner;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Time;
import org.jspecify.annotations.Nullable;

@Doc(
        "Derives 'horizon' and 'samples' from the bounds of Chang, and of Kearns, Mansour and Ng, that Nunes gives. They are for the worst case, and so generous.")
public record Accuracy(
        @Doc("How far an action's estimated value may be from its true one.") @Range(above = 0)
        double error,

        @Doc("The chance that it is no further; 0.95 by default.") @Range(above = 0, below = 1) @Nullable
        Double confidence,

        @Doc(
                "The largest payoff of one step, in absolute value. By default the largest that a random walk from the initial state meets.")
        @Range(above = 0)
        @Nullable
        Double largestPayoff) {

    private static final int WALKS = 50;
    private static final int STEPS = 40;

    /** A horizon and a number of samples. Either is null if the planner is to use its default. */
    record Effort(@Nullable Double horizon, @Nullable Integer samples) {
        @Nullable
        Integer depth() {
            return horizon == null ? null : (int) Math.min(Math.ceil(horizon), Integer.MAX_VALUE);
        }
    }

    /** What was given, and for the rest what the accuracy calls for. A tree samples at every node, and so needs more. */
    static Effort effort(
            @Nullable Accuracy accuracy,
            Planner.Setting setting,
            @Nullable Number horizon,
            @Nullable Integer samples,
            @Nullable Double discount,
            boolean tree,
            Faults faults) {
        Double length = horizon == null ? null : horizon.doubleValue();
        if (accuracy == null) {
            return new Effort(length, samples);
        }
        Faults at = faults.at("accuracy");
        if (setting.model().time() != Time.DISCRETE) {
            throw at.fatal(
                    "'accuracy' counts steps of equal length, which this model does not have. Give 'horizon' and 'samples'.");
        } else if (samples != null) {
            throw at.fatal("'accuracy' sets 'samples'. Give one of the two.");
        }
        Scoring scoring = new Scoring(setting.model(), setting.criterion(), setting.limits(), discount);
        double factor = scoring.discount(1);
        double payoff = accuracy.payoff(setting, scoring);
        double steps = length != null ? length : accuracy.horizon(setting.criterion(), factor, payoff, at);
        double count = Math.max(
                1,
                Math.ceil(
                        tree
                                ? accuracy.widthOfTree(setting.model(), factor, payoff, steps)
                                : accuracy.runs(factor, payoff, steps)));
        if (!(count <= Planner.MOST_SAMPLES)) {
            throw at.at("error")
                    .fatal("The error " + Text.number(accuracy.error) + " calls for " + Text.number(count)
                            + " samples, and the most is " + Text.count(Planner.MOST_SAMPLES)
                            + ". Raise 'error', or lower 'confidence'.");
        }
        return new Effort(steps, (int) count);
    }

    /** Beyond H = 1 + log(error·(1 − γ) / payoff) / log γ steps, all payoffs together are worth less than the error. */
    private double horizon(Criterion criterion, double factor, double payoff, Faults faults) {
        double enough = factor < 1
                ? Math.max(1, Math.ceil(1 + Math.log(error * (1 - factor) / payoff) / Math.log(factor)))
                : Double.POSITIVE_INFINITY;
        double steps = criterion.hasHorizon() ? Math.min(enough, Math.max(1, criterion.stages())) : enough;
        if (Double.isInfinite(steps)) {
            throw faults.fatal(
                    "Without a discount, no horizon follows from an error. Give 'horizon' or 'discount' too.");
        }
        return steps;
    }

    /** Chebyshev's inequality, for the payoffs that follow the first step. */
    private double runs(double factor, double payoff, double steps) {
        double largest = payoff * (factor < 1 ? factor * (1 - Math.pow(factor, steps)) / (1 - factor) : steps);
        return Math.pow(largest / error, 2) / doubt();
    }

    private double widthOfTree(Model model, double factor, double payoff, double steps) {
        Simulator start = model.simulator();
        start.moveTo(model.initialState(), 0);
        double ratio = Math.pow(payoff / error * (factor < 1 ? 1 / (1 - factor) : steps * steps), 2);
        return ratio * (2 * steps * Math.log((double) start.actions() * steps * ratio) - Math.log(doubt()));
    }

    private double doubt() {
        return 1 - requireNonNullElse(confidence, 0.95);
    }

    private double payoff(Planner.Setting setting, Scoring scoring) {
        if (largestPayoff != null) {
            return largestPayoff;
        }
        double largest = Meaning.of(setting.criterion()).isProbability() ? 1 : Double.MIN_NORMAL;
        Simulator walk = setting.model().simulator();
        int[] action = new int[setting.model().actions().dimension()];
        for (int seed = 0; seed < WALKS; seed++) {
            walk.start(seed, Double.POSITIVE_INFINITY);
            for (int step = 0; step < STEPS && !walk.hasEnded(); step++) {
                setting.workspace().run().abandonIfInterrupted();
                walk.anyAction(Chance.branch(seed, step), action);
                largest = Math.max(largest, Math.abs(scoring.step(walk, action)));
            }
        }
        return largest;
    }
}
