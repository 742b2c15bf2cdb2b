package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Shape;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.task.JobRequest.Kind;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a job asks of its own task. {@link JobRequest} is the form on the wire, and becomes one of these at the door. */
sealed interface TaskRequest {
    /** The fields that belong to some tasks only. A request that misplaces one is told of the first. */
    Map<Kind, List<String>> FIELDS = new EnumMap<>(Map.of(
            Kind.SOLVE, List.of("solver", "truncation", "warmStart", "constraints", "measures", "workers", "keep"),
            Kind.EVALUATE, List.of("policy", "compareWith", "constraints", "keep"),
            Kind.DECIDE, List.of("policy", "state", "stage"),
            Kind.SIMULATE, List.of("policy", "policies", "replications", "horizon", "warmup"),
            Kind.EXPLAIN, List.of("policy", "maxLeaves", "maxLoss", "keep"),
            Kind.LEARN, List.of("policy", "tune", "keep")));

    /** Checks the request against its model. The task is not to be run if a fault was reported. */
    Task on(Context context, Faults faults);

    /** What else the user could ask for if the model is too large. It names only what this job would be granted. */
    default String waysToFit(Context context) {
        return "";
    }

    record Solve(
            Solver solver,
            Optional<JobRequest.Truncation> truncation,
            Optional<JobRequest.WarmStart> warmStart,
            List<JobRequest.Constraint> constraints,
            boolean measures,
            Optional<Either<Integer, JobRequest.Workers>> workers)
            implements TaskRequest {
        @Override
        public Task on(Context context, Faults faults) {
            return new SolveTask(context, this, faults);
        }

        @Override
        public String waysToFit(Context context) {
            return SolveTask.waysToFit(context, this);
        }
    }

    record Evaluate(
            PolicyDefinition policy, Optional<PolicyDefinition> compareWith, List<JobRequest.Constraint> constraints)
            implements TaskRequest {
        @Override
        public Task on(Context context, Faults faults) {
            return new EvaluateTask(context, this, faults);
        }
    }

    record Explain(Optional<PolicyDefinition> policy, OptionalInt maxLeaves, OptionalDouble maxLoss)
            implements TaskRequest {
        @Override
        public Task on(Context context, Faults faults) {
            return new ExplainTask(context, this, faults);
        }
    }

    record Decide(PolicyDefinition policy, JsonNode state, OptionalInt stage) implements TaskRequest {
        @Override
        public Task on(Context context, Faults faults) {
            return new DecideTask(context, this, faults);
        }
    }

    /** The policies are {@code listed} unless just one was given, as 'policy'. */
    record Simulate(
            List<PolicyDefinition> policies,
            boolean listed,
            OptionalInt replications,
            OptionalDouble horizon,
            OptionalDouble warmup)
            implements TaskRequest {
        @Override
        public Task on(Context context, Faults faults) {
            return new SimulateTask(context, this, faults);
        }
    }

    record Learn(Optional<PolicyDefinition> start, Map<String, List<JsonNode>> tune, OptionalDouble seconds)
            implements TaskRequest {
        @Override
        public Task on(Context context, Faults faults) {
            return new LearnTask(context, this, faults);
        }
    }

    /** The request must have passed {@link #check}. */
    static TaskRequest of(JobRequest job) {
        List<JobRequest.Constraint> constraints = requireNonNullElse(job.constraints(), List.of());
        return switch (job.kind()) {
            case SOLVE ->
                new Solve(
                        requireNonNullElseGet(job.solver(), Auto::new),
                        Optional.ofNullable(job.truncation()),
                        Optional.ofNullable(job.warmStart()),
                        constraints,
                        !Boolean.FALSE.equals(job.measures()),
                        Optional.ofNullable(job.workers()));
            case EVALUATE ->
                new Evaluate(requireNonNull(job.policy()), Optional.ofNullable(job.compareWith()), constraints);
            case EXPLAIN -> new Explain(Optional.ofNullable(job.policy()), whole(job.maxLeaves()), real(job.maxLoss()));
            case LEARN ->
                new Learn(
                        Optional.ofNullable(job.policy()),
                        requireNonNullElse(job.tune(), Map.of()),
                        real(job.timeLimitSeconds()));
            case DECIDE -> new Decide(requireNonNull(job.policy()), requireNonNull(job.state()), whole(job.stage()));
            case SIMULATE ->
                new Simulate(
                        requireNonNullElseGet(job.policies(), () -> List.of(requireNonNull(job.policy()))),
                        job.policies() != null,
                        whole(job.replications()),
                        real(job.horizon()),
                        real(job.warmup()));
        };
    }

    private static OptionalInt whole(@Nullable Integer given) {
        return given == null ? OptionalInt.empty() : OptionalInt.of(given);
    }

    private static OptionalDouble real(@Nullable Double given) {
        return given == null ? OptionalDouble.empty() : OptionalDouble.of(given);
    }

    /** Reports the fields that belong to other tasks, and those that this one lacks. */
    static void check(JobRequest job, Faults faults) {
        Kind kind = job.kind();
        String task = quote(Union.tagOf(kind));
        for (String field : Shape.of(JobRequest.class).values(job).keySet()) {
            List<Kind> owners = FIELDS.entrySet().stream()
                    .filter(fields -> fields.getValue().contains(field))
                    .map(Map.Entry::getKey)
                    .toList();
            if (!owners.isEmpty() && !owners.contains(kind)) {
                faults.at(field)
                        .add(quote(field) + " has no meaning for the task " + task + ". Remove it, or set 'task' to "
                                + quote(Union.tagOf(owners.get(0))) + ".");
            }
        }
        if (!Set.of(Kind.SOLVE, Kind.EXPLAIN, Kind.LEARN).contains(kind)
                && (job.policy() == null) == (job.policies() == null)) {
            faults.at("policy")
                    .add("The task " + task + " needs " + (kind == Kind.SIMULATE ? "either 'policies' or one " : "a ")
                            + "'policy', such as {\"rule\": \"greedy\"}.");
        }
        if (kind == Kind.LEARN && job.tune() != null && job.policy() == null) {
            faults.at("tune")
                    .add(
                            "'tune' needs the rule whose constants it searches. Add a 'policy', such as {\"rule\": \"baseStock\"}.");
        }
        if (kind == Kind.DECIDE && job.state() == null) {
            faults.at("state").add("The task 'decide' needs the present 'state'.");
        }
    }
}
