package dev.sojourn.solver;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.LayoutCompiler;
import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.PolicyRows;
import dev.sojourn.engine.RowSource;
import dev.sojourn.engine.Share;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Notes;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Factorisation;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jetbrains.annotations.ApiStatus;

/** Builds the operators of a process, or of one policy on it: factored while that is allowed and pays, and otherwise listed. */
@ApiStatus.Internal
public final class ProcessOperators implements Operators {
    private final DecisionProcess process;
    private final StateIndex index;
    private final Optional<FixedPolicy> policy;
    private final Factoring factoring;
    private final Workspace workspace;
    private final Notes notes;
    /** The stages whose rows the peers of a shared solve have compiled together. Each can compile those again alone. */
    private final BitSet connected = new BitSet();

    private boolean listed;
    private long reserved;
    /** A policy's operator is kept, since each of its measures needs it again. */
    private Map<BellmanStep, BellmanOperator> kept = Map.of();

    public ProcessOperators(DecisionProcess process, StateIndex index, Form form, Workspace workspace, Notes notes) {
        this(process, index, Optional.empty(), new Factoring(process, index, form, workspace), workspace, notes);
    }

    private ProcessOperators(
            DecisionProcess process,
            StateIndex index,
            Optional<FixedPolicy> policy,
            Factoring factoring,
            Workspace workspace,
            Notes notes) {
        this.process = process;
        this.index = index;
        this.policy = policy;
        this.factoring = factoring;
        this.workspace = workspace;
        this.notes = notes;
        this.listed = !factoring.isPossible()
                || policy.filter(fixed -> fixed.at(0).drawsUniformly()).isPresent();
    }

    /** The operators of a policy. They share the factors with these, so that those are built once for all policies. */
    public ProcessOperators following(FixedPolicy fixed, Workspace within, Notes own) {
        return new ProcessOperators(process, index, Optional.of(fixed), factoring, within, own);
    }

    @Override
    public BellmanOperator at(BellmanStep asked) {
        BellmanStep step = changeByStage() ? asked : asked.at(0);
        BellmanOperator known = kept.get(step);
        if (known != null) {
            return known;
        }
        kept = Map.of();
        workspace.memory().release(reserved);
        reserved = 0;
        BellmanOperator operator = factored(step)
                .orElseGet(() ->
                        compile(step, rows -> step.ended().isEmpty() ? rows : RowSource.absorbing(step.ended(), rows)));
        reserved = operator.bytes();
        kept = policy.isPresent() ? Map.of(step, operator) : Map.of();
        return operator;
    }

    private Optional<BellmanOperator> factored(BellmanStep step) {
        return listed
                ? Optional.empty()
                : factoring
                        .at(step.stage(), policy.isEmpty() && step.ended().isEmpty(), notes)
                        .map(tables -> tables.operator(
                                step.scale(), step.ended(), policy.map(fixed -> fixed.at(step.stage())), workspace));
    }

    /** Lists the rows of a step, after passing them through {@code change}. */
    Layout compile(BellmanStep step, UnaryOperator<RowSource> change) {
        if (connected.isEmpty() && process.dynamics().factorisation().isPresent()) {
            NumberedProblem.reserve(
                    NumberedProblem.BYTES_PER_STATE - NumberedProblem.BYTES_PER_SWEPT_STATE, index, workspace);
        }
        DecisionProcess now = process.atStage(step.stage());
        Layout layout = new LayoutCompiler(workspace, connected.get(step.stage()) ? Share.whole() : index.held())
                .compile(index.size(), step.scale().leak(), index.waypoints(), () -> {
                    ModelRows rows = index.rows(now, step.scale());
                    return change.apply(policy.<RowSource>map(fixed -> new PolicyRows(rows, fixed.at(step.stage())))
                            .orElse(rows));
                });
        connected.set(step.stage());
        index.compiled();
        return layout;
    }

    @Override
    public void list(String reason) {
        if (!listed) {
            listed = true;
            kept = Map.of();
            notes.detail("structure", Factorisation.Structure.listed(reason).describe());
            if (policy.isEmpty()) {
                factoring.drop();
            }
        }
    }

    @Override
    public boolean changeByStage() {
        return process.source().changesByStage()
                || policy.filter(fixed -> fixed.rules().size() > 1).isPresent();
    }

    @Override
    public Optional<FixedPolicy> policy() {
        return policy;
    }
}
