package dev.sojourn.service.policy;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Doc;
import dev.sojourn.mdp.Variable;
import java.util.List;
import java.util.stream.IntStream;

@Doc("The shape of a policy.")
public record Outline(
        @Doc("The number of states that it lists.") long states,

        @Doc("The number of rules: one, unless the horizon is finite.")
        int stages,

        @Doc("The numbers that each row has beside its action.")
        List<String> columns,

        @Doc("The variables of a state; none if states have names.")
        List<Axis> variables,

        @Doc("Whether it draws its action by stated chances in some state.")
        boolean randomises) {

    @Doc("A variable, over the states that the policy lists.")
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
                policy.randomises());
    }
}
