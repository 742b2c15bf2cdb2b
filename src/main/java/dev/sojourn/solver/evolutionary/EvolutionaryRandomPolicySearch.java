package dev.sojourn.solver.evolutionary;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Range;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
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

        @Doc("How far away is near, in each of an action's variables; 5 by default.")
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
        return new Strategy(Swapping::new, PathMethod.AUTO).solve(problem, workspace, name());
    }

    private final class Swapping extends Population {
        private final Neighbours neighbours;

        Swapping(Equation equation) {
            super(equation, population, repeats);
            neighbours = new Neighbours(equation, random);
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
            double[] best = new double[layout.size()];
            double[] residual = new double[layout.size()];
            Arrays.fill(best, Double.POSITIVE_INFINITY);
            for (Member member : members) {
                layout.residuals(member.choice(), least, 0, residual);
                for (int state = 0; state < elite.length; state++) {
                    if (residual[state] < best[state]) {
                        best[state] = residual[state];
                        elite[state] = member.choice()[state];
                    }
                }
            }
            return elite;
        }

        @Override
        int[] offspring(int[] elite, List<Member> members) {
            int reach = requireNonNullElse(neighbourhood, 5);
            return policy(state -> random.nextDouble() < requireNonNullElse(localSearchProbability, 0.5)
                    ? neighbours.of(state, elite[state], reach)
                    : anyChoice(state));
        }
    }
}
