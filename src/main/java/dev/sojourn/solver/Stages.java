package dev.sojourn.solver;

import dev.sojourn.engine.StagedOperator;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.internal.Structured;
import dev.sojourn.mdp.internal.Timed;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The staged operator of an instance's model, if it has one that pays. It is built once, or once for each stage that differs. */
final class Stages {
    private final boolean insists;
    private int builtFor = -1;
    private long bytes;
    private @Nullable StagedOperator operator;

    Stages(boolean insists) {
        this.insists = insists;
    }

    Optional<StagedOperator> at(int stage, boolean allUsed, Instance instance) {
        EnumerableModel whole = instance.problem().model();
        int wanted = Timed.changes(whole) ? stage : 0;
        if (wanted != builtFor
                && (builtFor < 0 || operator != null)
                && Timed.at(whole, wanted) instanceof Structured structured) {
            Workspace workspace = instance.workspace();
            drop(workspace);
            long before = workspace.memory().available();
            Structured.Structure structure = structured.structure(StagedOperator.resources(workspace, insists));
            operator = structure.plan() == null
                    ? null
                    : StagedOperator.of(structure.plan(), Timed.at(whole, wanted), instance.index(), allUsed, workspace)
                            .orElse(null);
            bytes = before - workspace.memory().available();
            builtFor = wanted;
            instance.notes().detail("structure", structure.describe());
            if (operator == null && structure.plan() != null) {
                giveUp(instance, "A formula fails in a state, or under an action, that this job has no need of.");
            } else if (operator == null) {
                drop(workspace);
            }
        }
        return Optional.ofNullable(operator);
    }

    void giveUp(Instance instance, String reason) {
        drop(instance.workspace());
        builtFor = Math.max(0, builtFor);
        instance.notes().detail("structure", Structured.Structure.listed(reason).describe());
    }

    private void drop(Workspace workspace) {
        workspace.memory().release(bytes);
        bytes = 0;
        operator = null;
    }

    /** About how many outcomes listing would go through: for every action, or for one in each state. */
    double listedOutcomes(boolean everyAction) {
        return operator == null ? 0 : operator.listedOutcomes() / (everyAction ? 1 : operator.meanActions());
    }
}
