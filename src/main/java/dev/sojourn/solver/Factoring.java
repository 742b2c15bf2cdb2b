package dev.sojourn.solver;

import dev.sojourn.engine.FactoredTables;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Notes;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Factorisation;
import java.util.Optional;

/** The factors of a process, if it has any that pay. They are built once, or once for each stage that differs. */
final class Factoring {
    private final DecisionProcess process;
    private final StateIndex index;
    private final Operators.Form form;
    private final Workspace workspace;
    private int builtFor = -1;
    private long bytes;
    private Optional<FactoredTables> tables = Optional.empty();
    private Factorisation.Structure structure = Factorisation.Structure.listed("");

    Factoring(DecisionProcess process, StateIndex index, Operators.Form form, Workspace workspace) {
        this.process = process;
        this.index = index;
        this.form = form;
        this.workspace = workspace;
    }

    /** Factors number the whole grid, so they cannot serve one block of it. */
    boolean isPossible() {
        return form != Operators.Form.ROWS
                && process.dynamics().factorisation().isPresent()
                && index.held().isWhole();
    }

    /**
     * The factors of a stage. Once one stage has had none, no other is tried.
     *
     * @param allUsed false if the job leaves some choices out, whose faults then do not count
     */
    Optional<FactoredTables> at(int stage, boolean allUsed, Notes notes) {
        int wanted = process.source().changesByStage() ? stage : 0;
        if (wanted != builtFor && (builtFor < 0 || tables.isPresent())) {
            build(process.atStage(wanted), allUsed);
            builtFor = wanted;
        }
        notes.detail("structure", structure.describe());
        return tables;
    }

    private void build(DecisionProcess now, boolean allUsed) {
        drop();
        builtFor = -1;
        long before = workspace.memory().available();
        structure = now.dynamics()
                .factorisation()
                .orElseThrow()
                .structure(FactoredTables.resources(workspace, form == Operators.Form.FACTORED));
        tables = structure.plan().flatMap(plan -> FactoredTables.of(plan, now, index, allUsed, workspace));
        bytes = before - workspace.memory().available();
        if (tables.isEmpty()) {
            drop();
            structure = structure.plan().isEmpty()
                    ? structure
                    : Factorisation.Structure.listed(
                            "A formula fails in a state, or under an action, that this job has no need of.");
        }
    }

    void drop() {
        workspace.memory().release(bytes);
        bytes = 0;
        tables = Optional.empty();
    }
}
