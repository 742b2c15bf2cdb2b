package dev.sojourn.service.policy;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Doc;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

@Doc("The shape of a policy.")
public record Outline(
        @Doc("The number of states that it lists, which is 0 for a function.")
        long states,

        @Doc("The number of rules: one, unless the horizon is finite.")
        int stages,

        @Doc("The numbers that each row has beside its action.")
        List<String> columns,

        @Doc("The variables of a state; none if states have names.")
        List<Axis> variables,

        @Doc("Whether it draws its action by stated chances in some state.")
        boolean randomises,

        @Doc("Whether it is a function of the state, as a learned policy is, and so has no rows.")
        boolean function) {

    private static final int LEAST_MARGIN = 8;

    @Doc(
            "A variable, over the states that the policy lists. For a function, that is a little more than its runs were seen to visit.")
    public record Axis(
            @Doc("Its name.") String name,
            @Doc("Its lowest value.") int min,
            @Doc("Its highest value.") int max,

            @Doc("A value to look at first: with the others', it makes a listed state.")
            int usual,

            @Doc("What users see in place of 0, 1, 2; none for a plain number.")
            List<String> symbols) {}

    /** Unless the states fill their box, all are read to find how far they go.  */
    static Outline of(StoredPolicy policy) {
        return policy.function().map(Outline::ofFunction).orElseGet(() -> ofTable(policy));
    }

    private static Outline ofFunction(PolicyFunction function) {
        List<Axis> axes = new ArrayList<>();
        for (Variable variable : function.states().variables()) {
            PolicyFunction.Window seen = function.windows().get(axes.size());
            long margin = Math.max(LEAST_MARGIN, ((long) seen.high() - seen.low()) / 4);
            axes.add(new Axis(
                    variable.name(),
                    (int) Math.max(variable.min(), seen.low() - margin),
                    (int) Math.min(variable.max(), seen.high() + margin),
                    seen.usual(),
                    variable.symbols()));
        }
        return new Outline(0, function.stages(), List.of(), axes, false, true);
    }

    private static Outline ofTable(StoredPolicy policy) {
        PolicyHeader header = policy.header();
        List<Variable> variables = requireNonNullElse(header.stateVariables(), List.of());
        int[] min = variables.stream()
                .mapToInt(header.box() ? Variable::min : Variable::max)
                .toArray();
        int[] max = variables.stream()
                .mapToInt(header.box() ? Variable::max : Variable::min)
                .toArray();
        int[] usual = variables.stream()
                .mapToInt(variable -> Math.max(variable.min(), Math.min(variable.max(), 0)))
                .toArray();
        if (!header.box() && !variables.isEmpty()) {
            int[] state = new int[usual.length];
            for (int row = 0; row < header.states(); row++) {
                policy.readState(row, state);
                for (int i = 0; i < state.length; i++) {
                    min[i] = Math.min(min[i], state[i]);
                    max[i] = Math.max(max[i], state[i]);
                }
            }
            policy.readState(Math.max(0, policy.rowOf(usual)), usual);
        }
        return new Outline(
                header.rows(),
                header.stages(),
                header.columns(),
                IntStream.range(0, usual.length)
                        .mapToObj(i -> new Axis(
                                variables.get(i).name(),
                                min[i],
                                max[i],
                                usual[i],
                                variables.get(i).symbols()))
                        .toList(),
                policy.randomises(),
                false);
    }
}
