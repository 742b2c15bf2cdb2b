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
import java.util.List;
import org.jspecify.annotations.Nullable;

@Tag("evolutionary-policy-iteration")
@Doc("Evolves a population of policies by policy switching and mutation (Chang, Lee, Fu and Marcus).")
public record EvolutionaryPolicyIteration(
        @Doc("Policies per generation; 10 by default.") @Range(min = 2, max = 1000) @Nullable
        Integer population,

        @Doc("Generations without gain that end a search; 4 by default.") @Range(min = 1, max = 1000) @Nullable
        Integer repeats,

        @Doc("The chance that a mutation is global, not local; 0.1 by default.") @Range(min = 0, max = 1) @Nullable
        Double globalProbability,

        @Doc("The share of states that a global mutation redraws; 0.9 by default.") @Range(min = 0, max = 1) @Nullable
        Double globalRate,

        @Doc("The share of states that a local mutation redraws; 0.1 by default.") @Range(min = 0, max = 1) @Nullable
        Double localRate)
        implements Solver {
    @Override
    public boolean supports(Criterion criterion) {
        return Meaning.of(criterion).discounts();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return new Strategy(Switching::new, PathMethod.AUTO).solve(problem, workspace, name());
    }

    private final class Switching extends Population {
        Switching(Equation equation) {
            super(equation, population, repeats);
        }

        @Override
        public String name() {
            return EvolutionaryPolicyIteration.this.name();
        }

        /** Policy switching: each state follows the member that does best from it. */
        @Override
        int[] elite(List<Member> members) {
            return policy(state -> bestAt(state, members).choice()[state]);
        }

        @Override
        int[] offspring(int[] elite, List<Member> members) {
            int[] child = elite(random.ints(random.nextInt(2, members.size() + 1), 0, members.size())
                    .mapToObj(members::get)
                    .toList());
            double rate = random.nextDouble() < requireNonNullElse(globalProbability, 0.1)
                    ? requireNonNullElse(globalRate, 0.9)
                    : requireNonNullElse(localRate, 0.1);
            return policy(state -> random.nextDouble() < rate ? anyChoice(state) : child[state]);
        }
    }
}
