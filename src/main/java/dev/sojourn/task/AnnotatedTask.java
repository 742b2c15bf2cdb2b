package dev.sojourn.task;

import dev.sojourn.engine.NumericOrder;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Fault;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Shape;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Run;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.process.Query;
import dev.sojourn.solver.FoundPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A task whose result names its criterion, and the limit that stopped it if one did. */
record AnnotatedTask(Task task, Context context) implements Task {
    private static final int LONGEST_LIST = 100;

    @Override
    public Outcome run(Workspace workspace) {
        Outcome outcome = advising(context, () -> task.run(workspace));
        Result result = needsPayoffs() ? outcome.result() : outcome.result().without(Table.NO_PAYOFFS);
        List<String> warnings = warnings(result, workspace.run());
        Boolean holds = verdict(result, warnings);
        return new Outcome(
                result.explained(criterion(), warnings, holds, measureKind()),
                outcome.found().flatMap(this::kept));
    }

    /** Does some work. If that refuses the model for its size, the refusal goes on to name the options that could help. */
    static <T> T advising(Context context, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException refusal) {
            Predicate<Fault> aboutSize = fault -> fault.detail().endsWith(StateIndex.ALTERNATIVES);
            if (refusal.faults().stream().noneMatch(aboutSize)) {
                throw refusal;
            }
            String advice = TaskRequest.of(context.request()).waysToFit(context);
            List<Fault> advised = refusal.faults().stream()
                    .map(fault -> aboutSize.test(fault)
                            ? new Fault(
                                    fault.pointer(),
                                    fault.file(),
                                    fault.line(),
                                    fault.column(),
                                    fault.detail() + advice)
                            : fault)
                    .toList();
            throw refusal instanceof MemoryExceeded
                    ? new MemoryExceeded(advised.get(0).detail())
                    : new InvalidInputException(advised);
        }
    }

    private boolean needsPayoffs() {
        Meaning meaning = Meaning.of(context.criterion());
        return !meaning.isProbability()
                && (meaning.finite() == null || meaning.finite().terminalValues() == null);
    }

    private Result.MeasureKind measureKind() {
        Meaning meaning = Meaning.of(context.criterion());
        JobRequest.Kind kind = context.request().kind();
        if (kind == JobRequest.Kind.SIMULATE || kind == JobRequest.Kind.LEARN) {
            return Result.MeasureKind.MEANS_OVER_A_RUN;
        } else if (kind == JobRequest.Kind.EVALUATE || meaning.averages()) {
            return Result.MeasureKind.LONG_RUN_MEANS;
        }
        return meaning.discounts() || meaning.discountPerDecision() < 1
                ? Result.MeasureKind.DISCOUNTED_TOTALS
                : Result.MeasureKind.TOTALS;
    }

    private @Nullable Boolean verdict(Result result, List<String> warnings) {
        Query.Threshold threshold = Query.of(context.model()).threshold();
        if (threshold == null || result.lower() == null || result.upper() == null) {
            return null;
        }
        Bounds bounds = new Bounds(result.lower(), result.upper());
        // The graph gives exact bounds to every probability that is 0 or 1, so any other lies strictly between.
        Meaning meaning = Meaning.of(context.criterion());
        boolean strictlyBetween = meaning.isProbability() && meaning.untilTarget() && bounds.width() > 0;
        Boolean holds = threshold.holds(
                strictlyBetween && (threshold.limit() == 0 || threshold.limit() == 1) ? new Bounds(0.5, 0.5) : bounds);
        if (holds == null) {
            warnings.add(
                    "The bounds lie on both sides of the threshold " + Text.number(threshold.limit())
                            + ", so 'holds' is left out. Lower 'tolerance'; if that does not help, the value may be the threshold itself.");
        }
        return holds;
    }

    private Optional<FoundPolicy> kept(FoundPolicy policy) {
        JobRequest.Keep keep = context.request().keep();
        return Optional.of(policy.table()
                        .<FoundPolicy>map(table -> keep == JobRequest.Keep.ACTIONS
                                ? table.actionsOnly()
                                : table.withoutUnoptimisedValues())
                        .orElse(policy))
                .filter(any -> keep != JobRequest.Keep.NOTHING);
    }

    private List<String> warnings(Result result, Run run) {
        JobRequest request = context.request();
        String consequence = result.lower() == null || request.kind() == JobRequest.Kind.LEARN
                ? " The answer rests on less work than was asked for."
                : " The bounds hold, but the value and the policy may be as far from the best as they allow.";
        List<String> warnings = new ArrayList<>();
        switch (result.stopReason()) {
            case CONVERGED -> {}
            case CANCELLED -> warnings.add("The job was cancelled before it had finished." + consequence);
            case PRECISION_LIMIT ->
                warnings.add("Rounding keeps some bounds wider than 'tolerance' asks for." + consequence);
            case TIME_LIMIT ->
                warnings.add("The job stopped early, at "
                        + (request.timeLimitSeconds() == null || run.elapsedSeconds() < request.timeLimitSeconds()
                                ? "the longest time that the service allows (sojourn.worker.max-run-time)."
                                : "'timeLimitSeconds' of " + Text.number(request.timeLimitSeconds()) + ".")
                        + consequence);
            case ITERATION_LIMIT ->
                warnings.add("The job stopped early, "
                        + (request.maxIterations() != null && run.remainingIterations() <= 0
                                ? "at 'maxIterations' of " + Text.count(request.maxIterations()) + "."
                                : "as its method had stopped making progress.")
                        + consequence);
        }
        Criterion.FiniteHorizon finite = Meaning.of(context.criterion()).finite();
        if (finite != null
                && finite.terminalValues() != null
                && finite.terminalValues().second() != null
                && context.model().states() instanceof Names names
                && NumericOrder.of(names).isPresent()) {
            warnings.add(
                    "The list 'terminalValues' follows the order in which the model gives its states, which is not their numeric order. Give the values by name to be sure.");
        }
        return warnings;
    }

    private JsonNode criterion() {
        Criterion criterion = context.criterion();
        ObjectNode used = JsonNodeFactory.instance.objectNode().put(Criterion.TYPES.field(), criterion.type());
        Shape.of(criterion.getClass()).values(criterion).forEach((name, value) -> {
            if (JsonTrees.of(value).size() <= LONGEST_LIST) {
                used.set(name, JsonTrees.of(value));
            }
        });
        return context.request().property() == null
                ? used
                : used.put("property", context.request().property());
    }

    @Override
    public long states() {
        return task.states();
    }

    @Override
    public long bytes() {
        return task.bytes();
    }

    @Override
    public boolean isShareable() {
        return task.isShareable();
    }

    @Override
    public boolean isShort() {
        return task.isShort();
    }
}
