package dev.sojourn.planner;

import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Time;
import dev.sojourn.solver.Conditions;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** What a criterion makes of a simulated run, as a cost to be minimised. It is safe to share between threads. */
public final class Scoring {
    private static final int WALK = 40;

    private final Model model;
    private final Objective sense;
    private final boolean pays;
    private final double rate;
    private final double perDecision;
    private final long mostDecisions;
    private final Predicate<int[]> stops;
    private final ToDoubleFunction<int[]> terminal;
    private final boolean averages;
    private boolean samplesAll;
    private boolean watchesEnd;
    private volatile boolean fellShort;

    /** A {@code discount}, per unit of time, takes the place of the criterion's own. */
    public Scoring(Model model, Criterion criterion, Limits limits, @Nullable Double discount) {
        this.model = model;
        sense = criterion.objective(model);
        Meaning meaning = Meaning.of(criterion);
        pays = !meaning.isProbability();
        averages = meaning.averages();
        rate = discount != null ? -Math.log(discount) : meaning.discountRate();
        perDecision = discount == null ? meaning.discountPerDecision() : 1;
        mostDecisions = criterion.hasHorizon() ? criterion.stages() : Long.MAX_VALUE;
        Conditions conditions = Conditions.of(model, criterion, limits);
        stops = conditions.target().or(conditions.avoided());
        terminal = conditions.terminal();
    }

    /** Forgoes exact payoffs. To be called before this is shared. */
    Scoring sampled() {
        samplesAll = true;
        return this;
    }

    /** Takes note from now on of runs that end too soon, unless the criterion has no end. To be called before this is shared. */
    Scoring watchingEnd() {
        watchesEnd = !averages || rate > 0;
        return this;
    }

    /** Hears that a look-ahead ends here, where a payoff is worth this share of one at its start. */
    void endsAt(Simulator at, double weight) {
        if (watchesEnd
                && !fellShort
                && weight > 2 * LookAhead.NEGLIGIBLE
                && Double.isFinite(at.time())
                && !isComplete(at)) {
            fellShort = true;
        }
    }

    boolean hasFallenShort() {
        return fellShort;
    }

    public Model model() {
        return model;
    }

    /** A cost in the sign that users see. */
    public double signed(double cost) {
        return sense.signed(cost);
    }

    /** Whether the criterion itself ends the run here. */
    boolean isComplete(Simulator at) {
        return at.decisions() >= mostDecisions || stops.test(at.state());
    }

    boolean isOver(Simulator at) {
        return at.hasEnded() || isComplete(at);
    }

    /** Whether the criterion allows only so many decisions. */
    boolean hasEnd() {
        return mostDecisions < Long.MAX_VALUE;
    }

    long mostDecisions() {
        return mostDecisions;
    }

    double finalCost(Simulator at) {
        return isComplete(at) ? sense.signed(terminal.applyAsDouble(at.state())) : 0;
    }

    /** Whether the cost of a step has a mean that the model can give exactly. */
    boolean hasPlainSteps() {
        return !samplesAll && pays && model.time() == Time.DISCRETE;
    }

    /** Takes a step, and returns its cost as seen from its start. Only what lies before the run's end counts. */
    @ApiStatus.Internal
    public double step(Simulator at, int[] action) {
        double began = at.time();
        double mean = hasPlainSteps() && at.hasCheapMean() ? at.expectedPayoff(action) : Double.NaN;
        double drawn = at.step(action);
        double payoff = Double.isNaN(mean) ? drawn : mean;
        if (at.payoffRate() != 0) {
            double length = Math.max(0, Math.min(at.time(), at.end()) - began);
            payoff += at.payoffRate() * (rate == 0 ? length : -Math.expm1(-rate * length) / rate);
        } else if (averages && model.time() == Time.SEMI_MARKOV && at.time() > at.end()) {
            payoff *= (at.end() - began) / (at.time() - began);
        }
        return pays ? sense.signed(payoff) : 0;
    }

    /** What a cost is worth at the start of a step of this length, if it falls due at its end. */
    @ApiStatus.Internal
    public double discount(double length) {
        return rate == 0 || length == 0 ? perDecision : perDecision * Math.exp(-rate * length);
    }

    /** The time after which the discount has made payoffs a given share of what they were, or infinity. */
    public double timeUntil(double share) {
        return rate == 0 ? Double.POSITIVE_INFINITY : Math.max(Double.MIN_NORMAL, -Math.log(share) / rate);
    }

    /** The mean time between decisions on a short random walk, which gives a model's own unit of time. */
    public double typicalStep() {
        if (model.time() == Time.DISCRETE) {
            return 1;
        }
        Simulator walk = model.simulator();
        walk.start(0, Double.POSITIVE_INFINITY);
        int[] action = new int[model.actions().dimension()];
        double began = walk.time();
        double mean = 1;
        for (int step = 1; step <= WALK && !walk.hasEnded(); step++) {
            walk.anyAction(step, action);
            walk.step(action);
            mean = Double.isFinite(walk.time()) && walk.time() > began ? (walk.time() - began) / step : mean;
        }
        return mean;
    }
}
