package dev.sojourn.learning.runs;

import dev.sojourn.learning.policy.CompiledForm;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.NetworkChooser;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.planner.Scoring;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/** The runs of any model, one at a time on its own simulator. */
public final class SimulatorRuns implements Runs {
    private static final int WIDTH = 2;
    /** What a step of a model with a few variables is taken to cost, in nanoseconds. */
    public static final double USUAL_STEP = 600;

    private final Aim aim;
    private final Scoring scoring;
    private final Form form;
    private final double effort;
    private final NetworkChooser chooser;
    private final Predicate<int[]> ending;
    private final Simulator at;
    private final Simulator[] held = new Simulator[PAIRS * WIDTH];
    private final int[] action;
    private boolean started;
    private double elapsed;
    private long taken;

    /** @param effort a step's cost, as a multiple of the usual one */
    public SimulatorRuns(
            Aim aim, Scoring scoring, CompiledForm compiled, Optional<Policy> rule, double effort, Run run) {
        this.effort = effort;
        this.aim = aim;
        this.scoring = scoring;
        this.form = compiled.form;
        this.chooser = new NetworkChooser(compiled, Weights.NONE, rule, Long.MAX_VALUE);
        this.ending = aim.conditions().ending();
        this.at = aim.model().simulator();
        this.action = new int[aim.model().actions().dimension()];
        Arrays.setAll(held, lane -> aim.model().simulator());
        Arrays.stream(held).forEach(simulator -> simulator.obey(run));
    }

    @Override
    public void run(Weights[] trials, long seed, int steps, double[] costs, Optional<Observer> observer) {
        boolean averages = aim.meaning().averages();
        for (int lane = 0; lane < held.length; lane++) {
            if (!started || !averages || held[lane].hasEnded()) {
                held[lane].start(Chance.branch(seed, lane), Double.POSITIVE_INFINITY);
            }
        }
        started = true;
        for (int trial = 0; trial < TRIALS; trial++) {
            chooser.use(trials[trial]);
            double paid = 0;
            elapsed = 0;
            taken = 0;
            for (int lane = trial % PAIRS * WIDTH; lane < (trial % PAIRS + 1) * WIDTH; lane++) {
                at.copy(held[lane]);
                at.branch(Chance.branch(seed, -1 - lane), Double.POSITIVE_INFINITY);
                paid += follow(steps, trial < PAIRS ? observer : Optional.empty(), lane);
                if (trial >= PAIRS) {
                    held[lane].copy(at);
                }
            }
            costs[trial] = at.interruption() != null ? Double.NaN : paid / (averages ? elapsed : WIDTH);
        }
    }

    private double follow(int steps, Optional<Observer> observer, int lane) {
        double paid = 0;
        double weight = 1;
        // A state that is never left would otherwise last for ever.
        double longest = steps * aim.typicalStep();
        for (int step = 0; step < steps && !at.hasEnded() && !ending.test(at.state()) && !at.isInterrupted(); step++) {
            chooser.choose(at, at.decisions(), action);
            if (observer.isPresent()) {
                observer.get().see(lane, chooser.features());
            }
            double began = at.time();
            double cost = scoring.step(at, action);
            double length = Math.min(longest, at.time() - began);
            paid += weight * (Double.isFinite(cost) ? cost : scoring.signed(at.payoffRate()) * length);
            weight *= scoring.discount(length);
            elapsed += length;
            taken++;
        }
        return paid + weight * aim.finalCost(at.state(), paid);
    }

    @Override
    public double pace() {
        return elapsed > 0 ? taken / elapsed : 0;
    }

    @Override
    public void restart() {
        started = false;
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public double stepWork() {
        return USUAL_STEP * effort + 0.5 * form.network().products();
    }

    @Override
    public long bytes() {
        return 1024L * held.length * form.variables();
    }
}
