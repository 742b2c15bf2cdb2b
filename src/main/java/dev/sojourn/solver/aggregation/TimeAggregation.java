package dev.sojourn.solver.aggregation;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.linear.ChainSolvers;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Shape;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Notes;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Extrapolation;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.path.PathMethod;
import dev.sojourn.solver.truncation.Truncation;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

@Tag("time-aggregation")
@Doc(
        "Splits the states into blocks, solves the problem embedded on their frontier, and improves each block's interior.")
public record TimeAggregation(
        @Doc("How states are put into blocks; 'auto' by default.") @Nullable
        Either<Rule, PartitionExpression> partition,

        @Doc("With the partition 'lyapunov': an expression for the function; the largest absolute variable by default.")
        @Nullable
        String lyapunov,

        @Doc("With 'sum', 'absolute-sum' or an expression: the lowest value of each block after the first, rising.")
        @Size(min = 1, max = Partition.MOST_BLOCKS - 1)
        @Nullable
        List<Double> cuts,

        @Doc(
                "The most steps of the embedded solve after each block; 1 by default, or 4 on several workers. 0 solves it fully.")
        @Range(min = 0)
        @Nullable
        Integer innerIterations,

        @Doc(
                "The blocks, from 0, in the order in which to improve them, each any number of times; or 'auto', the most visited first.")
        @Range(min = 0)
        @Nullable
        Either<List<Integer>, Order> order,

        @Doc("Variable to [lowest, highest]. States inside all these ranges join the frontier.") @Nullable
        Map<String, List<Integer>> focus,

        @JsonProperty("levels")
        @Doc(
                "With 'lyapunov': list only this many blocks and the frontier of the next, for an approximate result. Or 'auto', as in the job's 'truncation'.")
        @Range(min = 1, max = Partition.MOST_BLOCKS - 1)
        @Nullable
        Either<Integer, Order> extent)
        implements Solver {

    /** Options with a number of levels, or none. */
    public TimeAggregation(
            @Nullable Either<Rule, PartitionExpression> partition,
            @Nullable String lyapunov,
            @Nullable List<Double> cuts,
            @Nullable Integer innerIterations,
            @Nullable Either<List<Integer>, Order> order,
            @Nullable Map<String, List<Integer>> focus,
            @Nullable Integer levels) {
        this(
                partition,
                lyapunov,
                cuts,
                innerIterations,
                order,
                focus,
                levels == null ? null : Either.<Integer, Order>ofFirst(levels));
    }

    /** The number of levels, if one was given. */
    public @Nullable Integer levels() {
        return extent == null ? null : extent.first();
    }
    /** The built-in partitions. */
    public enum Rule {
        AUTO,
        SMALLEST_VARIABLE,
        ABSOLUTE_SUM,
        SUM,
        LYAPUNOV,
        NONE
    }

    @Doc("A partition of your own.")
    public record PartitionExpression(
            @Doc("The number of a state's block, from 0; or with 'cuts', any value.")
            String expression) {}

    /** An order of the blocks, or a number of levels, that the solver finds. */
    public enum Order {
        AUTO
    }

    public static TimeAggregation of(Rule partition) {
        return new TimeAggregation(Either.ofFirst(partition), null, null, null, null, null, (Integer) null);
    }

    @Override
    public boolean supports(Criterion criterion) {
        return Meaning.of(criterion).weighsByOccupancy();
    }

    @Override
    public void check(Problem problem, Faults faults) {
        BlockRule.of(this, problem, faults);
        if (extent != null && faults.count() == 0) {
            cut().check(problem, faults);
        }
    }

    @Override
    @ApiStatus.Internal
    public Needs needs() {
        return extent != null ? cut().needs() : unsplittableOptions().isEmpty() ? Needs.NONE : Needs.of(Need.ONE_PLACE);
    }

    /** The options that were given, and that only one worker can follow. Among several, the blocks are theirs. */
    public List<String> unsplittableOptions() {
        return Shape.of(TimeAggregation.class).values(this).keySet().stream()
                .filter(option -> !option.equals("innerIterations"))
                .toList();
    }

    private Truncation cut() {
        return new Truncation(levels(), lyapunov, null, levels() == null);
    }

    @Override
    public Optional<BigInteger> statesListed(EnumerableModel model) {
        return extent == null ? Solver.super.statesListed(model) : Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return extent == null ? solveWhole(problem, workspace) : cut().solve(problem, this::solveWhole, workspace);
    }

    private Solution solveWhole(Problem problem, Workspace workspace) {
        Faults faults = new Faults();
        BlockRule rule = BlockRule.of(this, problem, faults.at("solver"));
        faults.throwIfAny();
        return new Strategy(equation -> method(equation, rule), PathMethod.AUTO).solve(problem, workspace, name());
    }

    private Method method(Equation equation, BlockRule rule) {
        Optional<BitSet> frontier = equation.held().frontier();
        if (frontier.isPresent()) {
            equation.numbered().notes().detail("interiors", "swept");
            return Extrapolation.of(
                    equation,
                    new Aggregating(
                            equation, Partition.ofBlock(equation.layout().size(), frontier.get()), this));
        }
        Layout layout = equation.layout();
        IntToDoubleFunction inFocus =
                equation.numbered().byNumber(state -> rule.inFocus().test(state) ? 1 : 0);
        BitSet focused = new BitSet();
        for (int state = 0; focus != null && state < layout.size(); state++) {
            focused.set(state, inFocus.applyAsDouble(equation.original().applyAsInt(state)) > 0);
        }
        Partition given = rule.block() == null ? null : Partition.of(equation, rule, focused);
        Optional<ChainSolvers> exact =
                ChainSolvers.embedding(layout, equation.start(), given == null ? focused::get : given::onFrontier);
        Partition blocks = given != null
                ? given
                : exact.map(solvers -> Partition.separated(layout.size(), solvers::partOf))
                        .orElseGet(() -> Partition.shells(equation, focused));
        Notes notes = equation.numbered().notes();
        notes.detail("blockSizes", blocks.sizes());
        notes.detail("frontierStates", blocks.frontierSize());
        notes.detail("interiors", exact.isPresent() ? "eliminated" : "swept");
        return exact.<Method>map(solvers -> new ExactAggregation(equation, blocks, solvers, this))
                .orElseGet(() -> Extrapolation.of(equation, new Aggregating(equation, blocks, this)));
    }
}
