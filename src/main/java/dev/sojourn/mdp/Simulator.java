package dev.sojourn.mdp;

import dev.sojourn.input.Faults;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One run of a model, standing at a decision. It changes as it steps and belongs to one thread; planners look ahead on
 * copies. Its future is fixed by a seed through {@link Chance}. Stepping allocates nothing.
 */
public abstract class Simulator {
    private static final int TRIES_FOR_A_NEIGHBOUR = 16;

    /** Reading the clock takes about as long as a cheap step. */
    private static final int QUESTIONS_PER_CHECK = 16;

    protected final Model model;
    protected final int[] state;
    protected double time;
    protected double end = Double.POSITIVE_INFINITY;
    protected long seed;
    protected double payoffRate;
    private final int[] scratch;
    private long decisions;
    private @Nullable Run run;
    private @Nullable StopReason interruption;
    private int questions;

    protected Simulator(Model model) {
        this.model = model;
        this.state = model.initialState().clone();
        this.scratch = new int[model.actions().dimension()];
    }

    /** How many actions the present state has. Only EHRA copes if they are too many to list. */
    public abstract long actions();

    /** Writes the action at a position below {@link #actions}. */
    public abstract void action(long position, int[] into);

    public abstract boolean offers(int[] action);

    /** The mean payoff of an action until the next decision. */
    public abstract double expectedPayoff(int[] action);

    /**
     * Takes an action, and moves the state and the time on to the next decision.
     *
     * @param stepSeed the seed of this step
     * @return the payoff at the decision; {@link #payoffRate} is set to what accrues meanwhile
     */
    protected abstract double advance(int[] action, long stepSeed);

    /** Whether {@link #expectedPayoff} costs no more here than a step does, and so had better stand in for the draw. */
    public boolean hasCheapMean() {
        return false;
    }

    /** Called when the state or the seed was set from outside. */
    protected void refresh() {}

    /** Starts a run that lasts until the given time. */
    public void start(long newSeed, double until) {
        double[] chances = model.initialDistribution();
        moveTo(
                chances == null ? model.initialState() : new int[] {Chance.pick(chances, Chance.uniform(newSeed, -2))},
                0);
        branch(newSeed, until);
    }

    /** Stands at a state, as if so many decisions had led there. */
    public void moveTo(int[] point, long stage) {
        System.arraycopy(point, 0, state, 0, state.length);
        time = 0;
        decisions = stage;
        refresh();
    }

    /** Stands at the state that a user wrote, or throws with its faults. */
    public void read(JsonNode node, Faults faults) {
        int[] point = model.states().read(node, faults);
        faults.throwIfAny();
        moveTo(point, 0);
    }

    /** Stands where another simulator of the same model does, with the same future. */
    public void copy(Simulator from) {
        System.arraycopy(from.state, 0, state, 0, state.length);
        time = from.time;
        end = from.end;
        seed = from.seed;
        decisions = from.decisions;
        run = from.run;
        refresh();
    }

    /** Makes it, and its copies, answer {@link #isInterrupted} for a run. */
    public final void obey(Run limits) {
        run = limits;
    }

    /** Whether whoever drives the simulator must stop. It is cheap enough to ask at every step and every action. */
    public final boolean isInterrupted() {
        if (interruption == null && run != null && ++questions % QUESTIONS_PER_CHECK == 0) {
            interruption = run.interruption();
        }
        return interruption != null;
    }

    /** Why {@link #isInterrupted} has said so, or null if it has not. */
    public final @Nullable StopReason interruption() {
        return interruption;
    }

    /** Draws a new future, which lasts for the given time from now. */
    public void branch(long newSeed, double lookAhead) {
        seed = newSeed;
        end = time + lookAhead;
    }

    public final double step(int[] action) {
        return advance(action, Chance.branch(seed, decisions++));
    }

    public boolean hasEnded() {
        return time >= end;
    }

    /** Draws one of the state's actions, each as likely as any other. */
    public void anyAction(long stepSeed, int[] into) {
        action(Chance.below(actions(), stepSeed, 0), into);
    }

    /** Draws an action that is at most {@code reach} unit steps from another, or any action if none turns up. */
    public final void nearbyAction(int[] action, int reach, long stepSeed, int[] into) {
        for (int attempt = 1; attempt <= TRIES_FOR_A_NEIGHBOUR; attempt++) {
            long draw = Chance.branch(stepSeed, attempt);
            System.arraycopy(action, 0, scratch, 0, scratch.length);
            for (long steps = 1 + Chance.below(reach, draw, 0); steps > 0; steps--) {
                long move = Chance.below(2L * scratch.length, draw, steps);
                scratch[(int) (move / 2)] += move % 2 == 0 ? 1 : -1;
            }
            if (!Arrays.equals(scratch, action) && offers(scratch)) {
                System.arraycopy(scratch, 0, into, 0, scratch.length);
                return;
            }
        }
        anyAction(stepSeed, into);
    }

    /** The variables of the state. Not to be changed. */
    public final int[] state() {
        return state;
    }

    public final double time() {
        return time;
    }

    public final double end() {
        return end;
    }

    public final long decisions() {
        return decisions;
    }

    /** The payoff per unit of time during the last step. */
    public final double payoffRate() {
        return payoffRate;
    }
}
