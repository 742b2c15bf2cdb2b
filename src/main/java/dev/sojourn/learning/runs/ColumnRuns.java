package dev.sojourn.learning.runs;

import dev.sojourn.expression.columns.Lanes;
import dev.sojourn.learning.policy.CompiledForm;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.NetworkChooser;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.process.StepFormulas;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/** The runs of a model with equations, all advanced together. They work in floats, and check nothing of the model. */
public final class ColumnRuns implements Runs {
    private static final int HALF = Lanes.COUNT / 2;
    /** Sums are moved out of their floats this often, which is also when the job's limits are looked at. */
    private static final int STEPS_PER_SUM = 64;

    private static final double NANOS_PER_OPERATION = 20;

    private final Aim aim;
    private final StepFormulas formulas;
    private final Run run;
    private final float[][] frame;
    private final ColumnPolicy policy;
    private final ColumnStep step;
    private final NetworkChooser mender;
    private final Simulator at;
    private final Predicate<int[]> ending;
    private final boolean mends;
    private final int[] state;
    private final int[] action;
    private final double[] paid = new double[Lanes.COUNT];
    private final double[] elapsed = new double[Lanes.COUNT];
    private boolean started;
    private int taken;

    /** The form may not ask a rule. */
    public ColumnRuns(Aim aim, StepFormulas formulas, Pools pools, CompiledForm compiled, Lanes lanes, Run run) {
        Form form = compiled.form;
        this.aim = aim;
        this.formulas = formulas;
        this.run = run;
        this.frame = new float[formulas.stageSlot() + 1][Lanes.COUNT];
        this.policy = new ColumnPolicy(formulas, form, lanes, frame);
        this.step = new ColumnStep(formulas, aim, pools, lanes, frame);
        this.mender = new NetworkChooser(compiled, Weights.NONE, Optional.empty(), Long.MAX_VALUE);
        this.at = aim.model().simulator();
        this.ending = aim.conditions().ending();
        this.mends = !form.isBareRule();
        this.state = new int[formulas.firstDecision()];
        this.action = new int[form.heads().size()];
    }

    @Override
    public void run(Weights[] trials, long seed, int steps, double[] costs, Optional<Observer> observer) {
        begin(seed, steps);
        boolean hasTarget = aim.hasTarget();
        for (int stage = 0; stage < steps && (!hasTarget || anyGoesOn()); stage++) {
            Arrays.fill(frame[formulas.stageSlot()], stage);
            if (!policy.decide(trials) && !mend(trials, stage)) {
                Arrays.fill(costs, Double.POSITIVE_INFINITY);
                return;
            } else if (observer.isPresent()) {
                show(observer.get());
            }
            step.advance(Chance.branch(seed, stage));
            taken = stage + 1;
            if (stage % STEPS_PER_SUM == STEPS_PER_SUM - 1 && !collect()) {
                Arrays.fill(costs, Double.NaN);
                return;
            }
        }
        collect();
        finish(costs);
    }

    private void begin(long seed, int steps) {
        int[] initial = aim.model().initialState();
        for (int i = 0; i < initial.length; i++) {
            if (started && aim.meaning().averages()) {
                System.arraycopy(frame[i], 0, frame[i], HALF, HALF);
            } else {
                Arrays.fill(frame[i], initial[i]);
            }
        }
        started = true;
        collect();
        Arrays.fill(paid, 0);
        Arrays.fill(elapsed, 0);
        step.begin(Chance.branch(seed, -1), (float) (steps * aim.typicalStep()));
    }

    /** Ends the runs that have reached a target. */
    private boolean anyGoesOn() {
        boolean any = false;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            if (step.weight[lane] != 0 && ending.test(stateIn(lane))) {
                paid[lane] += aim.finalCost(state, 0);
                step.weight[lane] = 0;
            }
            any |= step.weight[lane] != 0;
        }
        return any;
    }

    /** Where no price helps, a lane is decided by itself. A bare rule is not mended, and is ruled out instead. */
    private boolean mend(Weights[] trials, int stage) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            if (!policy.isAllowed(lane) && step.weight[lane] != 0) {
                if (!mends) {
                    return false;
                }
                at.moveTo(stateIn(lane), stage);
                mender.use(trials[lane / Lanes.BLOCK]);
                mender.choose(at, 0, action);
                for (int i = 0; i < action.length; i++) {
                    frame[state.length + i][lane] = action[i];
                }
            }
        }
        return true;
    }

    private void show(Observer observer) {
        float[] features = new float[policy.features.length];
        for (int lane = 0; lane < HALF; lane += 4) {
            for (int i = 0; i < features.length; i++) {
                features[i] = policy.features[i][lane];
            }
            if (step.weight[lane] != 0) {
                observer.see(lane / 4, features);
            }
        }
    }

    private int[] stateIn(int lane) {
        for (int i = 0; i < state.length; i++) {
            state[i] = Math.round(frame[i][lane]);
        }
        return state;
    }

    /** Returns false if the job was interrupted. */
    private boolean collect() {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            paid[lane] += step.paid[lane];
            elapsed[lane] += step.elapsed[lane];
        }
        Arrays.fill(step.paid, 0);
        Arrays.fill(step.elapsed, 0);
        return !run.interrupted();
    }

    private void finish(double[] costs) {
        Meaning meaning = aim.meaning();
        boolean valuesEnd =
                aim.hasTarget() || (meaning.finite() != null && meaning.finite().terminalValues() != null);
        for (int trial = 0; trial < TRIALS; trial++) {
            double total = 0;
            double time = 0;
            for (int lane = trial * Lanes.BLOCK; lane < (trial + 1) * Lanes.BLOCK; lane++) {
                total += paid[lane];
                time += elapsed[lane];
                if (valuesEnd && step.weight[lane] != 0) {
                    total += step.weight[lane] * aim.finalCost(stateIn(lane), paid[lane]);
                }
            }
            costs[trial] = total / (meaning.averages() ? time : Lanes.BLOCK);
        }
    }

    @Override
    public double pace() {
        return Arrays.stream(elapsed)
                .filter(time -> time > 0)
                .map(time -> taken / time)
                .average()
                .orElse(0);
    }

    @Override
    public void restart() {
        started = false;
    }

    @Override
    public int width() {
        return Lanes.BLOCK;
    }

    @Override
    public double stepWork() {
        return NANOS_PER_OPERATION * (policy.work() + step.work() + (aim.hasTarget() ? 200 : 0)) / Lanes.COUNT;
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * Lanes.COUNT * (policy.work() + step.work() + frame.length);
    }
}
