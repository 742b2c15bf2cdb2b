package dev.sojourn.format.property;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Payoff;
import dev.sojourn.process.Query;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the brackets of a property come to.
 *
 * @param conditions the labels that the criterion names
 * @param counted the states in which a step, or in continuous time a unit of time, pays 1, if any do
 */
record PosedProperty(
        Criterion criterion,
        Map<String, Predicate<int[]>> conditions,
        @Nullable Predicate<int[]> counted,
        boolean endless) {
    /** A model with the sense, the criterion and the sets of states that the property gives it. */
    DecisionProcess on(EnumerableModel model, Objective objective, Query query, List<String> warnings) {
        DecisionProcess posed = DecisionProcess.of(model)
                .asking(plain -> plain.under(objective, criterion, query)
                        .labelling(conditions)
                        .warning(List.of(), warnings));
        Predicate<int[]> paying = counted;
        return paying == null
                ? posed
                : posed.paying(
                        new Payoff(true, Map.of(), List.of((state, action, position) -> paying.test(state) ? 1 : 0)));
    }
}
