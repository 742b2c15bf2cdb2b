package dev.sojourn.learning;

import dev.sojourn.engine.Workspace;
import dev.sojourn.expression.columns.Lanes;
import dev.sojourn.input.Limits;
import dev.sojourn.learning.policy.CompiledForm;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.runs.Aim;
import dev.sojourn.learning.runs.ColumnRuns;
import dev.sojourn.learning.runs.Pools;
import dev.sojourn.learning.runs.Runs;
import dev.sojourn.learning.runs.SimulatorRuns;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.planner.Scoring;
import dev.sojourn.process.StepFormulas;
import dev.sojourn.solver.Conditions;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** What every part of a search works with. */
final class Setting {
    /** A float holds whole numbers exactly up to 2²⁴, and sums of a few such must fit too. */
    private static final int LARGEST_IN_A_FLOAT = 1 << 22;

    private static final int MOST_WEIGHED = 1000;

    final Aim aim;
    final Scoring scoring;
    final Workspace workspace;
    final Budget budget;
    final long seed;

    private final Optional<StepFormulas> formulas;
    private Optional<Pools> pools = Optional.empty();
    private Bounds proven = Bounds.UNKNOWN;
    private long seeds;
    private double pace;

    Setting(Model model, Criterion criterion, Limits limits, long seed, OptionalDouble seconds, Workspace workspace) {
        this.scoring = new Scoring(model, criterion, limits, null);
        this.aim = new Aim(model, criterion, Conditions.of(model, criterion, limits), scoring.typicalStep());
        this.workspace = workspace;
        this.budget = new Budget(workspace.run(), seconds);
        this.seed = seed;
        this.formulas = StepFormulas.of(model)
                .filter(found -> !found.lowest().isEmpty())
                .filter(found -> model.states().variables().stream()
                        .allMatch(variable -> Math.max(Math.abs((long) variable.min()), Math.abs((long) variable.max()))
                                <= LARGEST_IN_A_FLOAT));
    }

    /** A seed that nothing else has been given. Those of the runs that measure the result lie on another branch. */
    long nextSeed() {
        return Chance.branch(Chance.branch(seed, 0), seeds++);
    }

    /**
     * What a decision and its step are counted as, where 1 is that of a model with a few variables. A rule without equations
     * is taken to weigh every action.
     */
    double effort(Optional<FunctionPolicy> policy) {
        Simulator start = aim.model().simulator();
        double asking = policy.filter(own -> own.asked().isPresent())
                .map(own -> own.function()
                        .parts()
                        .map(parts -> parts.work() / SimulatorRuns.USUAL_STEP)
                        .orElseGet(() -> (double) Math.min(MOST_WEIGHED, start.actions())))
                .orElse(0.0);
        return Math.max(1, start.state().length / 6.0) + asking;
    }

    /** Counts an iteration, and adds a point to the learning curve. */
    void report(double cost) {
        workspace.run().countIteration();
        show(scoring.signed(cost));
    }

    /** Takes note of a better bound on the optimum. */
    void prove(Bounds bounds) {
        proven = bounds;
        show(Double.NaN);
    }

    private void show(double estimate) {
        Run run = workspace.run();
        run.progress()
                .report(new Progress.Snapshot(run.iterations(), proven, estimate, Math.min(1, budget.usedInAll())));
    }

    /** Makes batches of runs. They are columns if the model has equations, and the form asks no rule. */
    Supplier<Runs> runs(Form form, Optional<FunctionPolicy> rule) {
        CompiledForm compiled = new CompiledForm(form);
        if (formulas.isEmpty() || form.asksRule()) {
            return () -> new SimulatorRuns(
                    aim, scoring, compiled, rule.flatMap(FunctionPolicy::asked), effort(rule), budget.search());
        }
        Pools drawn = pools.orElseGet(() -> new Pools(formulas.get(), Chance.branch(seed, 1), workspace.memory()));
        pools = Optional.of(drawn);
        return () -> new ColumnRuns(aim, formulas.get(), drawn, compiled, Lanes.fastest(), budget.search());
    }

    /** In continuous time, a good policy may meet far more events than a random one did, and needs more steps to see as far. */
    void sawPace(double decisionsPerTime) {
        pace = Math.max(pace, decisionsPerTime);
    }

    /** The steps in a run of a search, given how many it takes the process to forget a state. */
    int steps(double memory) {
        Meaning meaning = aim.meaning();
        if (aim.criterion().hasHorizon()) {
            return aim.criterion().stages();
        } else if (meaning.discounts()) {
            return (int) Math.max(
                    1, Math.min(10_000, Math.ceil(scoring.timeUntil(2e-3) * Math.max(pace, 1 / aim.typicalStep()))));
        }
        int least = Math.min(400, Math.max(128, 12 * aim.model().states().dimension()));
        return (int) Math.max(meaning.untilTarget() ? 1000 : least, Math.min(6000, 6 * memory));
    }
}
