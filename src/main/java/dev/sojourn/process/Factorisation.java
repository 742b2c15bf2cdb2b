package dev.sojourn.process;

import dev.sojourn.mdp.Grid;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The equations of a process, from which its Bellman step can be taken without listing its transitions. */
public interface Factorisation {
    /** Looks for the structure. Nothing large is built yet. */
    Structure structure(Resources resources);

    /** The equations of a payoff without figures of its own. */
    Factorisation paying(Payoff payoff);

    Factorisation within(Grid box);

    /** The equations themselves, to simulate many runs at once. */
    StepFormulas formulas();

    /** An expression for a decision, kept within that decision's range. It is empty if the range is not all that limits it. */
    Optional<String> withinRange(String decision, String expression);

    /**
     * What was found.
     *
     * @param findings in sentences for the user: the structure, or what prevented it
     * @param plan empty if the model is better listed
     */
    record Structure(List<String> findings, Optional<Plan> plan) {
        public static Structure listed(String reason) {
            return new Structure(List.of(reason), Optional.empty());
        }

        public Findings describe() {
            return new Findings(plan.isEmpty() ? Findings.Operator.LISTED : Findings.Operator.STAGED, findings);
        }
    }

    /** How to build the factors, and about how many outcomes listing would go through instead. */
    record Plan(double listedOutcomes, Supplier<Factors> builder) {}
}
