package dev.sojourn.solver.aggregation;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.Extrapolation;
import dev.sojourn.solver.path.PathMethod;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

        @Doc("The most steps of the embedded solve after each block; 1 by default, and 0 solves it fully.")
        @Range(min = 0)
        @Nullable
        Integer innerIterations,

        @Doc("The blocks, from 0, in the order in which to improve them; or 'auto', the most visited first.")
        @Range(min = 0)
        @Nullable
        Either<List<Integer>, Order> order,

        @Doc("Variable to [lowest, highest]. States inside all these ranges join the frontier.") @Nullable
        Map<String, List<Integer>> focus,

        @Doc("With 'lyapunov': list only this many blocks and the frontier of the next. The result is approximate.")
        @Range(min = 1, max = Partition.MOST_BLOCKS - 1)
        @Nullable
        Integer levels)
        implements Solver {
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

    /** An order of the blocks that the solver finds. */
    public enum Order {
        AUTO
    }

    public static TimeAggregation of(Rule partition) {
        return new TimeAggregation(Either.ofFirst(partition), null, null, null, null, null, null);
    }

    @Override
    public boolean supports(Criterion criterion) {
        return Meaning.of(criterion).averages();
    }

    @Override
    public void check(Problem problem, Faults faults) {
        BlockRule.of(this, problem, faults);
    }

    @Override
    public Optional<BigInteger> statesListed(EnumerableModel model) {
        return levels == null ? Solver.super.statesListed(model) : Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        Faults faults = new Faults();
        BlockRule rule = BlockRule.of(this, problem, faults.at("solver"));
        faults.throwIfAny();
        Strategy strategy = new Strategy(
                equation -> Extrapolation.of(equation, new Aggregating(equation, Partition.of(equation, rule), this)),
                PathMethod.AUTO);
        return levels == null
                ? strategy.solve(new Instance(problem, workspace), name())
                : new Truncation(problem, state -> rule.blockOf(state) < levels, workspace).solve(strategy, name());
    }
}
