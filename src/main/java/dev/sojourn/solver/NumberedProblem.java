package dev.sojourn.solver;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.NumericOrder;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.process.DecisionProcess;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/** A problem with its states numbered: the bridge between a model's terms and the engine's, in both directions. */
@ApiStatus.Internal
public record NumberedProblem(
        Problem problem,
        StateIndex index,
        Start start,
        Operators operators,
        Workspace workspace,
        Notes notes,
        Reporter reporter) {
    /** The working vectors that solvers keep per state. */
    public static final int BYTES_PER_STATE = 56;
    /** Of those, what sweeps alone keep: the vector, its step, the best one so far, and the choices. */
    public static final int BYTES_PER_SWEPT_STATE = 28;

    private static final int STATES_BETWEEN_CHECKS = 1024;

    public static NumberedProblem of(Problem problem, Operators.Form form, Workspace workspace) {
        DecisionProcess process = problem.process();
        StateIndex index = numbering(problem, process, workspace);
        Notes notes = new Notes();
        return of(problem, index, new ProcessOperators(process, index, form, workspace, notes), workspace, notes);
    }

    public static NumberedProblem of(
            Problem problem, StateIndex index, Operators operators, Workspace workspace, Notes notes) {
        reserve(
                problem.process().dynamics().factorisation().isPresent() ? BYTES_PER_SWEPT_STATE : BYTES_PER_STATE,
                index,
                workspace);
        return new NumberedProblem(
                problem,
                index,
                new Start(problem, index),
                operators,
                workspace,
                notes,
                new Reporter(workspace.run(), problem.objective()));
    }

    static void reserve(int bytesPerState, StateIndex index, Workspace workspace) {
        workspace.memory().reserve((long) bytesPerState * index.size(), Text.count(index.size()) + " states");
    }

    /** The problem's own numbering if it has one, and otherwise that of its process. */
    public static StateIndex numbering(Problem problem, DecisionProcess process, Workspace workspace) {
        return problem.numbering()
                .or(() -> process.states() instanceof Names names && process.fillsItsSpace()
                        ? NumericOrder.of(names)
                        : Optional.empty())
                .orElseGet(() -> StateIndex.of(
                        process,
                        problem.needsPolicy()
                                ? state -> false
                                : problem.conditions().ending(),
                        workspace));
    }

    /** The same states, for a solve that refines an answer. It reports nothing. */
    public NumberedProblem aside(Tolerance tolerance, long mostIterations) {
        Run side = workspace.run().aside(Double.POSITIVE_INFINITY, mostIterations);
        return of(
                problem.with(tolerance).startingFrom(null).numberedBy(index),
                Operators.Form.ROWS,
                workspace.within(side));
    }

    /** The same problem, with each state left only a policy's choice. Its operators are listed. */
    public NumberedProblem following(FixedPolicy policy) {
        Operators chain = new ProcessOperators(problem.process(), index, Operators.Form.ROWS, workspace, notes)
                .following(policy, workspace, notes);
        return new NumberedProblem(problem, index, start, chain, workspace, notes, reporter);
    }

    /** The first step under the problem's criterion. */
    public BellmanStep step() {
        Meaning meaning = Meaning.of(problem.criterion());
        return new BellmanStep(
                problem.scale(),
                0,
                meaning.untilTarget() || meaning.isProbability()
                        ? states(problem.conditions().ending())
                        : new BitSet());
    }

    public BellmanOperator operator(BellmanStep step) {
        BellmanOperator operator = operators.at(step);
        reporter.built();
        return operator;
    }

    /** The rows of a step. If the model could have done without, the user is told why they are needed. */
    public Layout rows(BellmanStep step, String reason) {
        operators.list(reason);
        return operator(step).rows().orElseThrow();
    }

    /** A function of the variables as one of the states' numbers, for one thread. */
    public IntToDoubleFunction byNumber(ToDoubleFunction<int[]> function) {
        int[] state = new int[problem.model().states().dimension()];
        return number -> {
            if (number % STATES_BETWEEN_CHECKS == STATES_BETWEEN_CHECKS - 1 && reporter.isBuilding()) {
                workspace.run().abandonIfInterrupted();
            }
            index.read(number, state);
            return function.applyAsDouble(state);
        };
    }

    /** The states that pass a test. */
    public BitSet states(Predicate<int[]> test) {
        IntToDoubleFunction holds = byNumber(state -> test.test(state) ? 1 : 0);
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
            IntToDoubleFunction guess = byNumber(problem.guess());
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

    public Solution solution(Answer answer, String solver) {
        return Translation.of(this, answer, solver);
    }
}
