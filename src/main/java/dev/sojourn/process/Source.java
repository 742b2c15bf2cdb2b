package dev.sojourn.process;

import dev.sojourn.mdp.Model;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * What a process was made from, and so which relatives it has.
 *
 * @param stages the process at each stage of a horizon, if those differ
 * @param estimate if its numbers are means over observations
 */
public record Source(
        Optional<IntFunction<DecisionProcess>> stages,
        Optional<Tails> tails,
        Optional<Adjustable> constants,
        Optional<PropertySource> properties,
        Optional<Estimate> estimate) {
    public static final Source PLAIN =
            new Source(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    public static Source of(Model model) {
        return model instanceof DecisionProcess process ? process.source() : PLAIN;
    }

    public boolean changesByStage() {
        return stages.isPresent();
    }

    public Source withStages(IntFunction<DecisionProcess> byStage) {
        return new Source(Optional.of(byStage), tails, constants, properties, estimate);
    }

    public Source withTails(Tails cut) {
        return new Source(stages, Optional.of(cut), constants, properties, estimate);
    }

    public Source withConstants(Adjustable adjusted) {
        return new Source(stages, tails, Optional.of(adjusted), properties, estimate);
    }

    public Source withProperties(PropertySource offered) {
        return new Source(stages, tails, constants, Optional.of(offered), estimate);
    }

    public Source withEstimate(Estimate observed) {
        return new Source(stages, tails, constants, properties, Optional.of(observed));
    }

    /** The source of a derived process: its relatives are derived in the same way. */
    Source through(UnaryOperator<DecisionProcess> change) {
        return new Source(
                stages.map(plain -> stage -> change.apply(plain.apply(stage))),
                tails.map(plain -> new Tails(tail -> change.apply(plain.cutAt().apply(tail)), plain.effect())),
                constants.map(plain -> (values, faults) -> change.apply(plain.with(values, faults))),
                properties.map(plain -> plain.through(change)),
                estimate);
    }
}
