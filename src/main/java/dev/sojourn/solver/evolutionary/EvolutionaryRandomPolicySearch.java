package dev.sojourn.solver.evolutionary;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Range;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.path.PathMethod;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Tag("evolutionary-random-policy-search")
@Doc("Evolves a population of policies by cost swapping and search near the elite (Hu, Fu, Ramezani and Marcus).")
public record EvolutionaryRandomPolicySearch(
        @Doc("Policies per generation; 10 by default.") @Range(min = 2, max = 1000) @Nullable
        Integer population,

        @Doc("Generations without gain that end a search; 4 by default.") @Range(min = 1, max = 1000) @Nullable
        Integer repeats,

        @Doc("The chance of trying an action near the elite's, not any; 0.5 by default.")
        @Range(min = 0, max = 1)
        @Nullable
        Double localSearchProbability,

        @Doc("How many places away in a state's list of actions is near; 5 by default.")
        @Range(min = 1, max = 1_000_000)
        @Nullable
        Integer neighbourhood)
        implements Solver {
    @Override
    public boolean supports(Criterion criterion) {
        return Meaning.of(criterion).discounts();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return new Strategy(Swapping::new, PathMethod.AUTO).solve(new Instance(problem, workspace), name());
    }

    private final class Swapping extends Population {
        Swapping(Equation equation) {
            super(equation, population, repeats);
        }

        @Override
        public String name() {
            return EvolutionaryRandomPolicySearch.this.name();
        }

        /** Cost swapping: one improvement step among the members' actions, on the least of their values. */
        @Override
        int[] elite(List<Member> members) {
            double[] least = new double[layout.size()];
            Arrays.setAll(least, state -> bestAt(state, members).value()[state]);
            int[] elite = members.get(0).choice().clone();
            layout.forEachRow((row, thread) -> {
                for (Member member : members) {
                    int choice = member.choice()[row.state()];
                    if (row.residual(choice, least, 0) < row.residual(elite[row.state()], least, 0)) {
                        elite[row.state()] = choice;
                    }
                }
            });
            return elite;
        }

        @Override
        int[] offspring(int[] elite, List<Member> members) {
            int reach = requireNonNullElse(neighbourhood, 5);
            return policy(state -> random.nextDouble() < requireNonNullElse(localSearchProbability, 0.5)
                    ? random.nextInt(
                            Math.max(0, elite[state] - reach), Math.min(choices(state), elite[state] + reach + 1))
                    : anyChoice(state));
        }
    }
}
