package dev.sojourn.solver.constraint;

import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.RowSource;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The choices of a problem as one graph. Under a horizon each state has a node for every stage, which leads to the next. */
final class Unrolled implements RowSource {
    final int states;
    final int stages;
    final BitSet starts;
    /** The states in which a run is over. Each has one choice, which stays put. */
    final BitSet ended;

    private final Problem problem;
    private final StateIndex index;
    private ModelRows current;
    private int currentStage;

    Unrolled(Evaluator evaluator, Workspace workspace) {
        NumberedProblem numbered = NumberedProblem.of(evaluator.problem(), Operators.Form.ROWS, workspace);
        this.problem = evaluator.problem();
        this.index = evaluator.index();
        this.states = index.size();
        this.stages = Math.max(1, problem.criterion().stages());
        this.starts = numbered.start().states();
        this.ended = numbered.step().ended();
        if ((long) states * (stages + 1) > Integer.MAX_VALUE) {
            throw new MemoryExceeded("The states of all stages are too many to number.");
        }
        this.current = rows(0);
    }

    int nodes() {
        return states * stages;
    }

    @Override
    public void read(int node, Row row) {
        int stage = node / states;
        if (ended.get(node)) {
            row.clear(node);
            row.addChoice(0);
            return;
        } else if (stage != currentStage) {
            currentStage = stage;
            current = rows(stage);
        }
        current.read(node, row);
        // Nothing counts after the last stage, or after the first under a discount of zero.
        TimeScale scale = problem.scale();
        if ((scale.perDecision() && scale.kept() == 0)
                || stage + 1 == problem.criterion().stages()) {
            double[] costs =
                    IntStream.range(0, row.choices()).mapToDouble(row::cost).toArray();
            row.clear(node);
            Arrays.stream(costs).forEach(row::addChoice);
        }
    }

    private ModelRows rows(int stage) {
        int next = problem.criterion().hasHorizon() ? (stage + 1) * states : 0;
        StateIndex nodes = new StateIndex() {
            @Override
            public int size() {
                return nodes();
            }

            @Override
            public int indexOf(int[] state) {
                int number = index.indexOf(state);
                return number < 0 ? number : next + number;
            }

            @Override
            public void read(int node, int[] state) {
                index.read(node % states, state);
            }
        };
        return new ModelRows(problem.process().atStage(stage), nodes, problem.scale());
    }
}
