package dev.sojourn.learning.runs;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Model;
import dev.sojourn.solver.Conditions;

/**
 * What a criterion asks of a run, as a search sees it.
 *
 * @param typicalStep the model's own unit of time
 */
public record Aim(Model model, Criterion criterion, Conditions conditions, double typicalStep) {
    /** A run that has not ended when its steps are used up is charged as if it had as far to go again. */
    static final double UNFINISHED = 1;

    public Meaning meaning() {
        return Meaning.of(criterion);
    }

    /** 1 for costs and −1 for rewards. */
    public double sign() {
        return criterion.objective(model).signed(1);
    }

    /** Whether some states end a run. */
    boolean hasTarget() {
        return meaning().untilTarget() || meaning().isProbability();
    }

    /** What the last state of a run adds to its cost, before discounting. */
    double finalCost(int[] state, double paid) {
        boolean unfinished = meaning().untilTarget() && !conditions.ending().test(state);
        return sign() * conditions.terminal().applyAsDouble(state)
                + (unfinished && !meaning().isProbability() ? UNFINISHED * (1 + 2 * Math.abs(paid)) : 0);
    }
}
