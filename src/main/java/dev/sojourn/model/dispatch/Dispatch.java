package dev.sojourn.model.dispatch;

import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The model of a {@link DispatchDefinition}. An action gives one waiting call to one vehicle. */
record Dispatch(DispatchDefinition definition, Network network, Demand demand) implements Model {
    private static final Grid NO_VARIABLES = new Grid(List.of());

    @Override
    public Objective objective() {
        return Objective.MINIMISE;
    }

    @Override
    public Time time() {
        return Time.CONTINUOUS;
    }

    @Override
    public Space states() {
        return NO_VARIABLES;
    }

    @Override
    public Space actions() {
        return new Grid(List.of(
                Variable.of("vehicle", 0, definition.vehicles() - 1), Variable.of("call", 0, Integer.MAX_VALUE)));
    }

    @Override
    public int[] initialState() {
        return IntArrays.EMPTY_ARRAY;
    }

    @Override
    public Simulator simulator() {
        return new Fleet(this);
    }

    @Override
    public boolean servesRequests() {
        return true;
    }

    @Override
    public String whyNotEnumerable() {
        return "Its state holds times, which cannot be listed.";
    }

    /** Each picks a call, and sends the nearest idle vehicle to it. */
    @Override
    public Map<String, Policy> rules() {
        Map<String, Policy> rules = new LinkedHashMap<>();
        rules.put("nearest", () -> (at, seed, action) -> ((Fleet) at).nearest(0, ((Fleet) at).waiting(), action));
        rules.put("fifo", () -> (at, seed, action) -> ((Fleet) at).nearest(((Fleet) at).oldest(), 1, action));
        rules.put(
                "random",
                Policy.drawing(() -> (at, seed, action) ->
                        ((Fleet) at).nearest((int) Chance.below(((Fleet) at).waiting(), seed, 0), 1, action)));
        return rules;
    }
}
