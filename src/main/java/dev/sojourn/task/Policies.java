package dev.sojourn.task;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Greedy;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.planner.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The forms in which any model takes a policy, and the step from a definition to a policy that can be run. */
public final class Policies {
    /** Each level of planners multiplies the work by thousands. */
    private static final int DEEPEST = 2;

    private final Context context;
    private final Model model;
    private final Workspace workspace;
    private final List<Policy> resolved = new ArrayList<>();

    @Tag(field = "jobId", value = "")
    @Doc("The policy that an earlier job found, on this model or one with the same states and actions.")
    public record SolvedPolicy(
            @Doc("The id of a job that has a policy.") UUID jobId) implements PolicyDefinition {}

    @Tag(field = "name", value = "")
    @Doc("A published policy, as it is when the job is accepted.")
    public record PublishedPolicy(
            @Doc("Its name.") String name,

            @Doc("One of its versions; by default the one that is served.") @Range(min = 1) @Nullable
            Integer version,

            @Doc("The job of that version. The service fills it in.") @Nullable
            UUID jobId)
            implements PolicyDefinition {}

    @Tag(field = "actions", value = "")
    @Doc("An action for each state. A state with one action may be left out.")
    public record TablePolicy(
            @JsonProperty("actions")
            @Doc(
                    "State to action, with a state's variables written as \"x=1, on=true\"; or a list of states with their actions.")
            Either<Map<String, JsonNode>, List<TableRow>> table)
            implements PolicyDefinition {
        public TablePolicy(Map<String, JsonNode> actions) {
            this(Either.<Map<String, JsonNode>, List<TableRow>>ofFirst(actions));
        }

        /** The actions by state, unless they are given as a list. */
        public Map<String, JsonNode> actions() {
            return requireNonNullElse(table.first(), Map.of());
        }
    }

    @Doc("What a policy does in one state.")
    public record TableRow(
            @Doc("A name, or an object of variables.") JsonNode state,
            @Doc("Likewise.") JsonNode action) {}

    @Tag("")
    @Doc(
            "A rule by its name: 'greedy' (the best expected payoff until the next decision), 'random', or one of the model's own.")
    public record NamedRule(
            @Doc("The name of the rule.") String rule,

            @Doc("For a rule of a 'factored' model: other values for constants. Only the rule sees them.")
            @Size(max = 10_000)
            @Nullable
            Map<String, JsonNode> constants)
            implements PolicyDefinition {
        public NamedRule(String rule) {
            this(rule, null);
        }
    }

    Policies(Context context, Workspace workspace) {
        this.context = context;
        this.model = context.model();
        this.workspace = workspace;
    }

    /** @param leads whether one decision by this policy is the whole job */
    Policy resolve(PolicyDefinition definition, boolean leads, Faults faults) {
        Policy policy = resolve(definition, leads, 0, faults);
        faults.throwIfAny();
        resolved.add(policy);
        return policy;
    }

    /** The result of a task, with the warnings of the policies that it has run. */
    Result withWarnings(Result result) {
        return result.warned(resolved.stream()
                .flatMap(policy -> policy.warnings().stream())
                .distinct()
                .toList());
    }

    private Policy resolve(PolicyDefinition definition, boolean leads, int depth, Faults faults) {
        if (definition instanceof SolvedPolicy solved) {
            return stored(context.policy(solved.jobId(), faults.at("jobId")), faults.at("jobId"));
        } else if (definition instanceof PublishedPolicy published) {
            return stored(context.policy(pinned(published.jobId(), faults), faults.at("name")), faults.at("name"));
        } else if (definition instanceof TablePolicy table) {
            return new ActionTable(table, model, faults.at("actions"));
        } else if (definition instanceof NamedRule named) {
            return new NamedRules(model, context.limits()).find(named, faults).policy();
        } else if (definition instanceof PolicyDefinition.Rule rule) {
            return rule.on(model, context.limits(), faults);
        } else if (depth == DEEPEST) {
            throw faults.fatal("Planners may be nested " + DEEPEST + " deep at most. Use a rule here.");
        }
        Planner planner = (Planner) definition;
        List<PolicyDefinition> named = planner.base();
        List<Policy> base = named == null
                ? List.of(model.rules().values().stream().findFirst().orElse(Greedy.immediate(model, context.limits())))
                : IntStream.range(0, named.size())
                        .mapToObj(i -> resolve(
                                named.get(i),
                                false,
                                depth + 1,
                                faults.at("base").at(i)))
                        .toList();
        return planner.plan(
                new Planner.Setting(model, context.criterion(), base, workspace, context.limits(), leads), faults);
    }

    /** The job that the service has put beside a published name. */
    static UUID pinned(@Nullable UUID jobId, Faults faults) {
        if (jobId == null) {
            throw faults.fatal("Give a 'jobId', or in a request to the service the 'name' of a published policy.");
        }
        return jobId;
    }

    Functions functions() {
        return new Functions(context, this);
    }

    /** Without a horizon, a policy that has stages keeps to its first rule. */
    private Policy stored(StoredPolicy stored, Faults faults) {
        if (stored.function().isPresent()) {
            return functions().applied(stored.function().get(), faults);
        }
        boolean staged = stored.header().stages() > 1 && context.criterion().hasHorizon();
        Policy policy = new StoredRule(stored, model, staged, faults);
        policy.chooser();
        return policy;
    }
}
