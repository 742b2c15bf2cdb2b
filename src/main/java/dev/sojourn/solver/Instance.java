package dev.sojourn.solver;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.LayoutCompiler;
import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.PolicyRows;
import dev.sojourn.engine.RowSource;
import dev.sojourn.engine.StagedOperator;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.internal.Numbered;
import dev.sojourn.engine.internal.NumericOrder;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.mdp.internal.Structured;
import dev.sojourn.mdp.internal.Timed;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem with its states numbered: the bridge between a model's terms and the engine's, in both directions. */
public final class Instance {
    /** The working vectors that solvers keep per state. */
    public static final int BYTES_PER_STATE = 56;

    /** Of those, what sweeps alone keep: the vector, its step, the best one so far, and the choices. */
    public static final int BYTES_PER_SWEPT_STATE = 28;

    /** A listed outcome, with what the methods that read it add. Many merge, so this is ample. */
    private static final int BYTES_PER_OUTCOME = 16;

    private static final int STATES_BETWEEN_CHECKS = 1024;

    private final Problem problem;
    private final Workspace workspace;
    private final StateIndex index;
    private final Notes notes = new Notes();
    private final Start start;
    private List<int[]> fixed = List.of();
    private Int2ObjectMap<Lottery> lotteries = Int2ObjectMaps.emptyMap();
    private double @Nullable [] charges;
    private @Nullable Stages stages;
    private int bytesPerState;
    private double buildSeconds = -1;
    private boolean withheld;
    private Bounds reported = Bounds.UNKNOWN;
    private double reportedFraction;

    public Instance(Problem problem, Workspace workspace) {
        this(problem, workspace, numbering(problem, workspace));
    }

    public Instance(Problem problem, Workspace workspace, StateIndex index) {
        this.problem = problem;
        this.workspace = workspace;
        this.index = index;
        reservePerState(problem.model() instanceof Structured ? BYTES_PER_SWEPT_STATE : BYTES_PER_STATE);
        this.start = new Start(problem, index);
    }

    private void reservePerState(int bytes) {
        workspace
                .memory()
                .reserve(
                        (long) Math.max(0, bytes - bytesPerState) * index.size(), Text.count(index.size()) + " states");
        bytesPerState = Math.max(bytesPerState, bytes);
    }

    /**
     * Lets {@link #operator} take the expectation in stages, for a method that needs nothing but sweeps.
     *
     * @param always even where listing would be quicker, to test and to time one against the other
     */
    public Instance sweptOnly(boolean always) {
        stages = new Stages(always);
        return this;
    }

    /** The Bellman step at a stage: staged if that is allowed and pays, and otherwise listed. Nothing happens in the ended states. */
    public Layout operator(TimeScale scale, int stage, BitSet ended) {
        int[] policy = fixed.isEmpty() ? null : fixed(stage);
        Optional<StagedOperator> staged = stages == null || (policy != null && policy[0] == Layout.EVERY_CHOICE)
                ? Optional.empty()
                : stages.at(stage, policy == null && ended.isEmpty(), this);
        if (staged.isEmpty()) {
            return compile(scale, stage, rows -> ended.isEmpty() ? rows : RowSource.absorbing(ended, rows));
        }
        built();
        // A discount that was given as a rate is still one per step.
        TimeScale perStep = scale.perDecision()
                ? scale
                : new TimeScale(-Math.expm1(-scale.leak()), true, scale.pays(), Math.exp(-scale.leak()));
        return staged.get().layout(perStep, policy, lotteries, charges, ended, workspace);
    }

    public Layout operator(TimeScale scale) {
        return operator(scale, 0, new BitSet());
    }

    /** About how many outcomes listing would go through, in place of the stages; infinite if they would not fit. */
    public double outcomesIfListed() {
        double outcomes = stages == null ? 0 : stages.listedOutcomes(fixed.isEmpty());
        return BYTES_PER_OUTCOME * outcomes <= workspace.memory().available() ? outcomes : Double.POSITIVE_INFINITY;
    }

    /** From now on, the model is listed. */
    public void list(String reason) {
        if (stages != null && problem.model() instanceof Structured) {
            if (charges == null) {
                stages.giveUp(this, reason);
            }
            stages = null;
        }
    }

    private void built() {
        if (buildSeconds < 0) {
            buildSeconds = workspace.run().elapsedSeconds();
            workspace.run().progress().enter(Progress.Phase.SOLVING);
        }
    }

    private static StateIndex numbering(Problem problem, Workspace workspace) {
        EnumerableModel model = problem.model();
        if (model instanceof Numbered numbered) {
            return numbered.index();
        }
        Predicate<int[]> ends = problem.needsPolicy()
                ? state -> false
                : problem.conditions().target().or(problem.conditions().avoided());
        Optional<StateIndex> numeric = model.states() instanceof Names names && model.fillsItsSpace()
                ? NumericOrder.of(names)
                : Optional.empty();
        return numeric.orElseGet(() -> StateIndex.of(model, ends, workspace));
    }

    /** Leaves each state only the choice given, in the form that {@link PolicyRows} takes: per stage, or one for all. */
    public void fix(List<int[]> choices) {
        fixed = choices;
    }

    /** The same, with some states that draw among several choices. Their entries hold the likeliest. */
    public void fix(List<int[]> choices, Int2ObjectMap<Lottery> drawn) {
        fixed = choices;
        lotteries = drawn;
    }

    public Int2ObjectMap<Lottery> lotteries() {
        return lotteries;
    }

    /** The same states, for a solve that refines an answer. It reports nothing. */
    public Instance aside(Tolerance tolerance, long mostIterations) {
        Run side = workspace.run().aside(Double.POSITIVE_INFINITY, mostIterations);
        return new Instance(problem.with(tolerance).startingFrom(null), workspace.within(side), index);
    }

    /** The chain of the fixed policy, whose gain is the long-run mean of a figure with a value in each state. */
    public Instance averaging(double[] figure) {
        Instance chain = new Instance(
                new Problem(
                        problem.model(),
                        new Criterion.Average(),
                        problem.tolerance(),
                        problem.seed(),
                        problem.limits(),
                        null),
                workspace.aside(),
                index);
        chain.fix(fixed, lotteries);
        chain.charges =
                Arrays.stream(figure).map(chain.problem.objective()::signed).toArray();
        chain.stages = stages;
        return chain;
    }

    /** Whether the model, or a fixed policy, makes the rows differ from stage to stage. */
    public boolean changesByStage() {
        return fixed.size() > 1 || Timed.changes(problem.model());
    }

    public Problem problem() {
        return problem;
    }

    public Workspace workspace() {
        return workspace;
    }

    public StateIndex index() {
        return index;
    }

    public Notes notes() {
        return notes;
    }

    public Start start() {
        return start;
    }

    public Layout compile(TimeScale scale) {
        return compile(scale, 0, UnaryOperator.identity());
    }

    /** Compiles the rows of a stage, after passing them through {@code change}. */
    public Layout compile(TimeScale scale, int stage, UnaryOperator<RowSource> change) {
        reservePerState(BYTES_PER_STATE);
        Layout layout = new LayoutCompiler(workspace, index.share())
                .compile(index.size(), scale.leak(), index.waypoints(), () -> {
                    ModelRows rows = index.rows(Timed.at(problem.model(), stage), scale);
                    return change.apply(
                            fixed.isEmpty() ? rows : charged(new PolicyRows(rows, fixed(stage), lotteries)));
                });
        index.compiled();
        built();
        return layout;
    }

    private RowSource charged(RowSource chain) {
        double[] figure = charges;
        return figure == null
                ? chain
                : (state, row) -> {
                    chain.read(state, row);
                    row.setCost(0, figure[state]);
                };
    }

    private int[] fixed(int stage) {
        return fixed.get(Math.min(stage, fixed.size() - 1));
    }

    /** A function of the variables as one of the states' numbers, for one thread. */
    public IntToDoubleFunction numbered(ToDoubleFunction<int[]> function) {
        int[] state = new int[problem.model().states().dimension()];
        return number -> {
            if (number % STATES_BETWEEN_CHECKS == STATES_BETWEEN_CHECKS - 1 && buildSeconds < 0) {
                workspace.run().abandonIfInterrupted();
            }
            index.read(number, state);
            return function.applyAsDouble(state);
        };
    }

    /** The states that pass a test. */
    public BitSet states(Predicate<int[]> test) {
        IntToDoubleFunction holds = numbered(state -> test.test(state) ? 1 : 0);
        BitSet states = new BitSet();
        IntStream.range(0, index.size())
                .filter(state -> holds.applyAsDouble(state) > 0)
                .forEach(states::set);
        return states;
    }

    public String show(int number) {
        int[] state = new int[problem.model().states().dimension()];
        index.read(number, state);
        return problem.model().states().show(state);
    }

    /** The costs to start from: those of a checkpoint, or else of the problem's guess. */
    public double[] guess() {
        return workspace.run().resume(index.size()).orElseGet(this::given);
    }

    /** A state without a guess takes that of the one before it, often a neighbour. */
    private double[] given() {
        double[] values = new double[index.size()];
        if (problem.guess() != null) {
            IntToDoubleFunction guess = numbered(problem.guess());
            Objective sense = problem.objective();
            double last = 0;
            for (int state = 0; state < values.length; state++) {
                double value = sense.signed(guess.applyAsDouble(state));
                last = Double.isFinite(value) ? value : last;
                values[state] = last;
            }
        }
        return values;
    }

    /** From now on, the bounds that are reported belong to a stand-in for the problem, and are not passed on. */
    public void withholdBounds() {
        withheld = true;
    }

    /** Reports bounds on the cost from the initial state. */
    public void report(Bounds bounds, double estimate, double fraction) {
        reported = bounds;
        reportedFraction = fraction;
        Run run = workspace.run();
        Objective sense = problem.objective();
        run.progress()
                .report(new Progress.Snapshot(
                        run.iterations(),
                        withheld ? Bounds.UNKNOWN : bounds.signed(sense),
                        sense.signed(bounds.clamp(estimate)),
                        fraction));
    }

    /** Reports a better estimate within the bounds that were reported last. */
    public void reportEstimate(double estimate) {
        report(reported, estimate, reportedFraction);
    }

    public Solution solution(Answer answer, String solver) {
        return Translation.of(
                this,
                answer,
                stage -> fixed.isEmpty() ? answer.stages().get(stage).choice() : row -> fixed(stage)[row],
                solver,
                buildSeconds);
    }
}
