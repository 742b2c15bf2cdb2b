package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.aggregation.TimeAggregation;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("A job: a model, and what to do with it.")
public record JobRequest(
        @Doc("The model itself. Give this or 'modelId'.") @Nullable
        ModelDefinition model,

        @Doc("The id of a stored model.") @Nullable UUID modelId,
        @Doc("What to do; 'solve' by default.") @Nullable Kind task,

        @Doc("What to optimise; by default the model's own, or else the average.") @Nullable
        Criterion criterion,

        @Doc("In place of 'criterion', for a PRISM, Storm or DRN model: a property such as Pmax=? [F \"done\"].")
        @Nullable
        String property,

        @Doc("For 'solve': the method; 'auto' by default.") @Nullable
        Solver solver,

        @Doc("For 'solve': start from the values that an earlier job found.") @Nullable
        WarmStart warmStart,

        @Doc(
                "For 'evaluate' and 'decide': the policy. For 'explain' too, which by default takes the optimal one. For 'learn': a start, which the result is no worse than.")
        @Nullable
        PolicyDefinition policy,

        @Doc("For 'evaluate': a policy, such as an optimal one, to count the agreement with.") @Nullable
        PolicyDefinition compareWith,

        @Doc("For 'decide': the present state.") @Nullable JsonNode state,

        @Doc("For 'decide' with a finite horizon: the decisions already made; 0 by default.") @Range(min = 0) @Nullable
        Integer stage,

        @Doc("For 'simulate': the policies to compare.") @Size(min = 1, max = 50) @Nullable
        List<PolicyDefinition> policies,

        @Doc("For 'simulate': runs per policy; 100 by default.") @Range(min = 1, max = 10_000_000) @Nullable
        Integer replications,

        @Doc(
                "For 'simulate': the steps or units of time in a run, warm-up included. By default as long as the model needs.")
        @Range(above = 0)
        @Nullable
        Double horizon,

        @Doc(
                "For 'simulate' under 'average': the steps or time at the start that are not counted. By default a fifth of the default horizon, and 0 with your own.")
        @Range(min = 0)
        @Nullable
        Double warmup,

        @Doc("How wide the bounds may be; 1e-6 by default.") @Range(min = 0) @Nullable
        Double tolerance,

        @Doc("The same as a share of the value, if that is wider; 1e-10 by default.")
        @Range(min = 0, below = 1)
        @Nullable
        Double relativeTolerance,

        @Doc("Stop after this long, with the best answer so far. For 'learn': the time to use.")
        @Range(above = 0)
        @Nullable
        Double timeLimitSeconds,

        @Doc("Stop after this many iterations, with the best answer so far.") @Range(min = 1) @Nullable
        Long maxIterations,

        @Doc("Fixes every random choice; 0 by default.") @Nullable
        Long seed,

        @Doc("Among your own queued jobs, higher goes first; 0 by default.") @Range(min = -1000, max = 1000) @Nullable
        Integer priority,

        @Doc("Your own tags, to find the job by: names with values, or a list of names.") @Size(max = 50) @Nullable
        Either<Map<String, String>, List<String>> labels,

        @Doc("Other values for constants of a 'factored' or PRISM model.") @Size(max = 10_000) @Nullable
        Map<String, JsonNode> constants,

        @Doc("For a task that finds a policy: how much of it to store; 'all' by default.") @Nullable
        Keep keep,

        @Doc("For 'solve': optimise only the states where the time is spent.") @Nullable
        Truncation truncation,

        @Doc("For 'solve': limits that the policy must keep. For 'evaluate': limits to check it against.")
        @Size(max = 100)
        @Nullable
        List<Constraint> constraints,

        @Doc("For 'solve': false leaves out the model's measures, each of which costs an evaluation of the policy.")
        @Nullable
        Boolean measures,

        @Doc("For 'explain': the most leaves that the tree may have; 8 by default, or 64 with 'maxLoss'.")
        @Range(min = 1, max = 256)
        @Nullable
        Integer maxLeaves,

        @Doc(
                "For 'explain': take the smallest tree whose value is proven to be within this much of the policy's, on either side.")
        @Range(above = 0)
        @Nullable
        Double maxLoss,

        @Doc("A name for your own use, to find the job by.") @Size(max = 200) @Nullable
        String name,

        @Doc(
                "For 'solve': how many workers of a cluster share the states; 1 by default. 'auto' takes as many as the model needs.")
        @Range(min = 1, max = MOST_WORKERS)
        @Nullable
        Either<Integer, Workers> workers,

        @Doc(
                "For 'learn' with a rule as 'policy': search only these of its constants, each within [lowest, highest]. Whole ends mean whole numbers.")
        @Size(min = 1, max = 100)
        @Nullable
        Map<String, List<JsonNode>> tune)
        implements Checked {

    /** Each worker exchanges a few numbers with every other at each pass, which would not scale far beyond this. */
    public static final int MOST_WORKERS = 256;

    /** A number of workers that the service finds. */
    public enum Workers {
        AUTO
    }

    @Doc(
            "A limit on a measure: its long-run mean under 'average', and otherwise its expected total from the start, discounted as the payoff is.")
    public record Constraint(
            @Doc("One of the model's measures, variables or labels.")
            String measure,

            @Doc("Its highest value.") @Nullable Double atMost,
            @Doc("Its lowest value.") @Nullable Double atLeast)
            implements Checked {
        @Override
        public void check(Faults faults) {
            if (atMost == null && atLeast == null) {
                faults.add("Give 'atMost' or 'atLeast' for the measure " + quote(measure) + ".");
            } else if (atMost != null && atLeast != null && atLeast > atMost) {
                faults.add("The measure " + quote(measure) + " cannot be at least " + Text.number(atLeast)
                        + " and at most " + Text.number(atMost) + ". Swap the two.");
            }
        }
    }

    @Doc("Which states to optimise, and what to do about the rest.")
    public record Truncation(
            @Doc(
                    "How many levels of the Lyapunov function to optimise. The default, 'auto', grows them until the cut no longer matters.")
            @Range(min = 1, max = 127)
            @Nullable
            Either<Integer, TimeAggregation.Order> levels,

            @Doc(
                    "An expression for that function. By default it is the largest absolute variable, and 'auto' grows each variable's range by itself.")
            @Nullable
            String lyapunov,

            @Doc("A rule that acts in the other states.") @Nullable
            PolicyDefinition beyond,

            @Doc("Whether to prove bounds for the whole model, if it fits in memory; true by default.") @Nullable
            Boolean prove) {}

    /** What is stored of a policy: its actions with their values, its actions alone, or nothing. */
    public enum Keep {
        ALL,
        ACTIONS,
        NOTHING
    }

    /** A request that tunes nothing. */
    public JobRequest(
            @Nullable ModelDefinition model,
            @Nullable UUID modelId,
            @Nullable Kind task,
            @Nullable Criterion criterion,
            @Nullable String property,
            @Nullable Solver solver,
            @Nullable WarmStart warmStart,
            @Nullable PolicyDefinition policy,
            @Nullable PolicyDefinition compareWith,
            @Nullable JsonNode state,
            @Nullable Integer stage,
            @Nullable List<PolicyDefinition> policies,
            @Nullable Integer replications,
            @Nullable Double horizon,
            @Nullable Double warmup,
            @Nullable Double tolerance,
            @Nullable Double relativeTolerance,
            @Nullable Double timeLimitSeconds,
            @Nullable Long maxIterations,
            @Nullable Long seed,
            @Nullable Integer priority,
            @Nullable Either<Map<String, String>, List<String>> labels,
            @Nullable Map<String, JsonNode> constants,
            @Nullable Keep keep,
            @Nullable Truncation truncation,
            @Nullable List<Constraint> constraints,
            @Nullable Boolean measures,
            @Nullable Integer maxLeaves,
            @Nullable Double maxLoss,
            @Nullable String name,
            @Nullable Either<Integer, Workers> workers) {
        this(
                model,
                modelId,
                task,
                criterion,
                property,
                solver,
                warmStart,
                policy,
                compareWith,
                state,
                stage,
                policies,
                replications,
                horizon,
                warmup,
                tolerance,
                relativeTolerance,
                timeLimitSeconds,
                maxIterations,
                seed,
                priority,
                labels,
                constants,
                keep,
                truncation,
                constraints,
                measures,
                maxLeaves,
                maxLoss,
                name,
                workers,
                null);
    }

    /** A request with the model's own constants, that keeps all. */
    public JobRequest(
            @Nullable ModelDefinition model,
            @Nullable UUID modelId,
            @Nullable Kind task,
            @Nullable Criterion criterion,
            @Nullable String property,
            @Nullable Solver solver,
            @Nullable WarmStart warmStart,
            @Nullable PolicyDefinition policy,
            @Nullable PolicyDefinition compareWith,
            @Nullable JsonNode state,
            @Nullable Integer stage,
            @Nullable List<PolicyDefinition> policies,
            @Nullable Integer replications,
            @Nullable Double horizon,
            @Nullable Double warmup,
            @Nullable Double tolerance,
            @Nullable Double relativeTolerance,
            @Nullable Double timeLimitSeconds,
            @Nullable Long maxIterations,
            @Nullable Long seed,
            @Nullable Integer priority,
            @Nullable Either<Map<String, String>, List<String>> labels) {
        this(
                model,
                modelId,
                task,
                criterion,
                property,
                solver,
                warmStart,
                policy,
                compareWith,
                state,
                stage,
                policies,
                replications,
                horizon,
                warmup,
                tolerance,
                relativeTolerance,
                timeLimitSeconds,
                maxIterations,
                seed,
                priority,
                labels,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    private static final int LONGEST_LABEL = 200;

    /** What can be done with a model. */
    public enum Kind {
        SOLVE,
        EVALUATE,
        DECIDE,
        SIMULATE,
        EXPLAIN,
        LEARN
    }

    @Doc("An earlier job, on this model or on one with other parameters.")
    public record WarmStart(
            @Doc("The id of a job that has a policy.") @Nullable
            UUID jobId,

            @Doc("In place of 'jobId': the name of a published policy.") @Nullable
            String name,

            @Doc("With 'name': one of its versions; by default the one that is served.") @Range(min = 1) @Nullable
            Integer version) {
        public WarmStart(UUID jobId) {
            this(jobId, null, null);
        }
    }

    public Kind kind() {
        return requireNonNullElse(task, Kind.SOLVE);
    }

    public Tolerance tolerances() {
        return new Tolerance(
                requireNonNullElse(tolerance, Tolerance.DEFAULT.absolute()),
                requireNonNullElse(relativeTolerance, Tolerance.DEFAULT.relative()));
    }

    /** Starts the clock on the job's limits. */
    public Run run(Progress progress) {
        return run(progress, Double.POSITIVE_INFINITY);
    }

    /** The same, with a further limit on its time. */
    public Run run(Progress progress, double longestSeconds) {
        return new Run(
                progress,
                Math.min(longestSeconds, requireNonNullElse(timeLimitSeconds, Double.POSITIVE_INFINITY)),
                requireNonNullElse(maxIterations, Long.MAX_VALUE));
    }

    /** A bare name is a label whose value is empty. */
    public Map<String, String> labelValues() {
        return labels == null
                ? Map.of()
                : labels.fold(
                        named -> named,
                        names -> names.stream().distinct().collect(Collectors.toMap(name -> name, name -> "")));
    }

    @Override
    public void check(Faults faults) {
        if ((model == null) == (modelId == null)) {
            faults.at("model").add("Give exactly one of 'model' and 'modelId'.");
        }
        if (criterion != null && property != null) {
            faults.at("property").add("Give either 'criterion' or 'property', not both.");
        }
        TaskRequest.check(this, faults);
        labelValues().forEach((name, value) -> {
            if (name.isEmpty() || name.contains("=") || Math.max(name.length(), value.length()) > LONGEST_LABEL) {
                faults.at("labels")
                        .add("The label " + quote(name) + " cannot be used. Give it a name without '=', and keep"
                                + " name and value within " + LONGEST_LABEL + " characters.");
            }
        });
    }
}
