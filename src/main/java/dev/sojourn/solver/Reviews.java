package dev.sojourn.solver;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Review;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Shows a model the policy that was found for it. */
public final class Reviews {
    private Reviews() {}

    /** Only the rows that pass the test are shown. A policy with stages or a fallback is not reviewed. */
    public static void review(Problem problem, Solution solution, IntPredicate shown) {
        PolicyTable policy = solution.policy();
        if (policy.staged() || policy.fallback()) {
            return;
        }
        problem.model().review(new Review() {
            @Override
            public Criterion criterion() {
                return problem.criterion();
            }

            @Override
            public void forEach(BiConsumer<int[], int[]> visitor) {
                int[] state = new int[policy.states().dimension()];
                int[] action = new int[policy.actions().dimension()];
                IntStream.range(0, policy.index().size()).filter(shown).forEach(row -> {
                    policy.index().read(row, state);
                    policy.first().rule().read(row, state, action);
                    visitor.accept(state, action);
                });
            }

            @Override
            public Notes notes() {
                return solution.notes();
            }
        });
    }
}
