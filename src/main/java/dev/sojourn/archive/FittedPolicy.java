package dev.sojourn.archive;

import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.solver.PolicyTable;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tools.jackson.databind.JsonNode;

/**
 * A stored policy applied to a model, which need not be the one that it was found for: states, variables and actions
 * are matched by name. The policy may see only some of the model's variables. For one thread.
 */
public final class FittedPolicy {
    private final StoredPolicy policy;
    private final Model model;
    private final Faults faults;
    private final int[] seen;
    private final int[] key;
    private final int[] origin;

    private final IdentityHashMap<JsonNode, int[]> actions = new IdentityHashMap<>();

    /** @param faults stands at the place in the request that names the policy */
    public FittedPolicy(StoredPolicy policy, Model model, Faults faults) {
        this.policy = policy;
        this.model = model;
        this.faults = faults;
        if (policy.function().isPresent()) {
            throw faults.fatal(
                    "That job's policy is a function of the state, and has no values. Evaluate it, and name the job that did so.");
        }
        Grid stored = policy.grid();
        if ((stored == null) != (model.states() instanceof Names)) {
            throw faults.fatal("That job's states are " + (stored == null ? "names" : "variables")
                    + " and this model's are not. Name a job on a model of the same kind.");
        }
        seen = stored != null && model.states() instanceof Grid grid
                ? stored.names().stream()
                        .mapToInt(name -> grid.position(name, faults))
                        .toArray()
                : new int[0];
        faults.throwIfAny();
        key = new int[seen.length];
        origin = model.initialState();
    }

    /** The row of a state, or -1 if the policy does not list it. */
    public int rowOf(int[] state) {
        return Math.toIntExact(locate(state));
    }

    private long locate(int[] state) {
        if (model.states() instanceof Names names) {
            return policy.rowOf(names.describe(state));
        }
        Arrays.setAll(key, i -> state[seen[i]]);
        return policy.locate(key);
    }

    /** Writes the action for a state, and returns its stored value. Past its last stage, a policy keeps its last rule. */
    public double choose(long stage, Simulator at, int[] action) {
        int[] state = at.state();
        int rule = (int) Math.min(stage, policy.header().stages() - 1);
        long row = locate(state);
        boolean listed = row >= 0;
        if (!listed && !policy.header().fallback()) {
            throw faults.fatal("That job's policy does not cover the state "
                    + model.states().show(state) + ". Name a job whose model has all the states of this one.");
        }
        JsonNode stored = policy.action(rule, listed ? row : rowOnCut(state));
        int[] found = actions.computeIfAbsent(stored, node -> model.actions().read(node, faults));
        faults.throwIfAny();
        if (at.offers(found)) {
            System.arraycopy(found, 0, action, 0, action.length);
        } else if (listed) {
            throw notOffered(found, state);
        } else {
            at.action(0, action);
        }
        return listed && hasValues() ? policy.number(rule, row, 0) : Double.NaN;
    }

    private boolean hasValues() {
        return policy.header().columns().contains(PolicyTable.VALUE);
    }

    /** The actions that a state draws among, the likeliest first; none if it does not randomise. */
    public List<Policy.Option> distribution(long stage, Simulator at) {
        long row = policy.randomises() ? locate(at.state()) : -1;
        JsonNode options = row < 0
                ? null
                : policy.distribution((int) Math.min(stage, policy.header().stages() - 1), row);
        return options == null
                ? List.of()
                : options.valueStream()
                        .map(option -> {
                            int[] action = model.actions().read(option.get("action"), faults);
                            faults.throwIfAny();
                            if (!at.offers(action)) {
                                throw notOffered(action, at.state());
                            }
                            return new Policy.Option(
                                    action, option.get("probability").doubleValue());
                        })
                        .toList();
    }

    private InvalidInputException notOffered(int[] action, int[] state) {
        return faults.fatal("That job's policy takes the action "
                + model.actions().show(action) + " in state " + model.states().show(state)
                + ", where this model does not offer it. Solve this model instead.");
    }

    /** Bisects the line from the initial state for the outermost listed state. */
    private long rowOnCut(int[] state) {
        long row = Math.max(0, locate(origin));
        int[] between = new int[state.length];
        double share = 0;
        for (double step = 0.5; step > 0x1p-34; step /= 2) {
            double tried = share + step;
            Arrays.setAll(between, i -> (int) (origin[i] + Math.round(tried * ((double) state[i] - origin[i]))));
            if (locate(between) >= 0) {
                row = locate(between);
                share = tried;
            }
        }
        return row;
    }

    /** The stored values, or biases if there are any, as a point for a solver to start from. */
    public ToDoubleFunction<int[]> guess() {
        if (!hasValues()) {
            throw faults.fatal(
                    "That job kept only its actions, so it has no values to start from. Name one with 'keep' at 'all'.");
        }
        int column = Math.max(0, policy.header().columns().indexOf(PolicyTable.BIAS));
        return state -> locate(state) < 0 ? Double.NaN : policy.number(0, locate(state), column);
    }
}
