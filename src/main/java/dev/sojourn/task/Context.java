package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Run;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Resources;
import dev.sojourn.process.Source;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.constraint.Limit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A request with all that it refers to.
 *
 * @param policies finds the policy of an earlier job
 */
public record Context(JobRequest request, Model model, Limits limits, Function<UUID, Optional<StoredPolicy>> policies) {
    /** For a request that holds its model and names no other job. */
    public static Context of(JobRequest request) {
        Model model = requireNonNull(request.model()).build(new Faults().at("model"), Limits.DEFAULT);
        return new Context(request, model, Limits.DEFAULT, id -> Optional.empty());
    }

    /** The same request, on the model that its constants and its property make. */
    Context posed() {
        Model adjusted = adjusted(model, request.constants());
        return new Context(
                request,
                request.property() == null
                        ? adjusted
                        : adjusted.posing(request.property(), new Faults().at("property")),
                limits,
                policies);
    }

    /** A model with a job's constants, if it gives any. */
    public static Model adjusted(Model model, @Nullable Map<String, JsonNode> constants) {
        Faults faults = new Faults().at("constants");
        if (constants == null || constants.isEmpty()) {
            return model;
        }
        return Source.of(model)
                .constants()
                .orElseThrow(
                        () -> faults.fatal(
                                "Only 'factored' and PRISM models have constants. Remove 'constants', and change the model's own fields."))
                .with(constants, faults);
    }

    Criterion criterion() {
        return requireNonNullElseGet(request.criterion(), model::criterion);
    }

    /** Resolves policies only to check them, before any worker has taken the job. */
    Policies trial() {
        return new Policies(this, Workspace.of(Run.unlimited()));
    }

    long seed() {
        return requireNonNullElse(request.seed(), 0L);
    }

    StoredPolicy policy(UUID jobId, Faults faults) {
        Optional<StoredPolicy> found;
        try {
            found = policies.apply(jobId);
        } catch (InvalidInputException notReady) {
            throw faults.fatal(notReady.faults().get(0).detail());
        }
        return found.orElseThrow(() -> faults.fatal("There is no job " + jobId
                + " with a policy. Name one of your jobs that has ended, and has not been deleted."));
    }

    /** The states of a model, or zero if they are found by a search. */
    static long statesIn(EnumerableModel model) {
        return model.fillsItsSpace() ? model.states().size().longValue() : 0;
    }

    /** One limit for each side of each constraint. */
    List<Limit> limitsOn(List<JobRequest.Constraint> constraints, Faults faults) {
        Set<String> known =
                constraints.isEmpty() ? Set.of() : Measures.of(model).keySet();
        List<Limit> all = new ArrayList<>();
        for (int i = 0; i < constraints.size(); i++) {
            JobRequest.Constraint constraint = constraints.get(i);
            String measure = constraint.measure();
            if (!known.contains(measure)) {
                faults.at(i)
                        .at("measure")
                        .add("The model has no measure " + quote(measure) + ". "
                                + (known.isEmpty() ? "Give it 'measures'." : Text.suggest(measure, known)));
            }
            Optional.ofNullable(constraint.atMost()).ifPresent(bound -> all.add(new Limit(measure, bound, true)));
            Optional.ofNullable(constraint.atLeast()).ifPresent(bound -> all.add(new Limit(measure, bound, false)));
        }
        return all;
    }

    /** The problem for an exact method, which will list so many states if that is known. */
    Problem problem(Function<EnumerableModel, Optional<BigInteger>> statesListed, Faults faults) {
        if (!(model instanceof EnumerableModel enumerable)) {
            throw faults.at("task")
                    .fatal("This model can only be simulated. " + model.whyNotEnumerable() + StateIndex.ALTERNATIVES);
        }

        statesListed
                .apply(enumerable)
                .filter(states -> states.compareTo(BigInteger.valueOf(limits.states())) > 0)
                .ifPresent(states -> faults.at("model")
                        .add("The model has " + Text.count(states) + " states"
                                + Limits.exceeded("states", limits.states()) + StateIndex.ALTERNATIVES));
        if (faults.count() == 0) {
            probe(enumerable);
        }
        return new Problem(enumerable, criterion(), request.tolerances(), seed(), limits, null);
    }

    /** Lists one choice of the initial state, so that a fault or an excess there is refused before the job is queued. */
    private static void probe(EnumerableModel model) {
        AtomicBoolean first = new AtomicBoolean(true);
        try {
            model.lister().list(model.initialState().clone(), action -> first.getAndSet(false));
        } catch (InvalidInputException refusal) {
            // Outcomes that are too many to list may still be taken one random value at a time.
            if (!requireNonNullElse(refusal.faults().get(0).pointer(), "").endsWith("/random")
                    || DecisionProcess.of(model)
                            .dynamics()
                            .factorisation()
                            .flatMap(equations ->
                                    equations.structure(Resources.brief()).plan())
                            .isEmpty()) {
                throw refusal;
            }
        }
    }
}
