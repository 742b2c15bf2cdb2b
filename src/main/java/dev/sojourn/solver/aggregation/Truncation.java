package dev.sojourn.solver.aggregation;

import dev.sojourn.engine.ReachableIndex;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.criterion.Strategy;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Solves a model on its inner states and on the cut, which is where they can step to. Nothing beyond is ever listed.
 * On the cut, actions that cannot lead beyond it are preferred; where all can, such a step stays put.
 */
final class Truncation {
    private final Problem problem;
    private final EnumerableModel model;
    private final Predicate<int[]> inner;
    private final Workspace workspace;
    private final StateIndex index;

    Truncation(Problem problem, Predicate<int[]> inner, Workspace workspace) {
        this.problem = problem;
        this.model = problem.model();
        this.inner = inner;
        this.workspace = workspace;
        this.index = ReachableIndex.explore(
                        model, (state, successor) -> inner.test(state) || inner.test(successor), workspace)
                .sorted();
    }

    Solution solve(Strategy strategy, String name) {
        Instance instance = new Instance(problem.with(new Confined()), workspace, index);
        IntToDoubleFunction onCut = instance.numbered(state -> inner.test(state) ? 0 : 1);
        if (IntStream.range(0, index.size()).mapToDouble(onCut).sum() == 0) {
            return strategy.solve(instance, name);
        }
        instance.withholdBounds();
        Answer answer = strategy.answer(instance);
        Solution solution = instance.solution(answer, name);
        instance.notes().detail("truncatedBounds", solution.bounds());
        if (!workspace.run().interrupted()) {
            workspace
                    .run()
                    .unlessAbandoned(() -> Occupancy.of(
                            instance, TimeScale.AVERAGE, answer.stages().get(0).choice()))
                    .ifPresent(share -> instance.notes()
                            .detail(
                                    "timeOnCut",
                                    IntStream.range(0, share.length)
                                            .mapToDouble(state -> share[state] * onCut.applyAsDouble(state))
                                            .sum()));
        }
        instance.notes()
                .detail(
                        "fallback",
                        "A state that is not listed takes the action of the state where its straight line to"
                                + " the initial state meets the cut. If it lacks that action, it takes its own first one.");
        return solution.approximately(Bounds.UNKNOWN).with(solution.policy().withFallback());
    }

    private final class Confined extends ForwardingModel {
        Confined() {
            super(model);
        }

        @Override
        public Lister lister() {
            Lister full = model.lister();
            Confiner confiner = new Confiner();
            return (state, sink) -> {
                if (inner.test(state)) {
                    full.list(state, sink);
                } else {
                    confiner.list(full, state, sink);
                }
            };
        }
    }

    /** Lists a state of the cut twice: to see which choices lead beyond it, then to pass on the others. */
    private final class Confiner extends ForwardingSink {
        private final BitSet leaving = new BitSet();
        private final int[] here = new int[model.states().dimension()];
        private int position;
        private boolean looking;

        void list(EnumerableModel.Lister full, int[] state, ChoiceSink sink) {
            System.arraycopy(state, 0, here, 0, here.length);
            leaving.clear();
            pass(full, state, ChoiceSink.IGNORING, true);
            if (leaving.cardinality() == position + 1) {
                leaving.clear();
            }
            pass(full, state, sink, false);
        }

        private void pass(EnumerableModel.Lister full, int[] state, ChoiceSink sink, boolean look) {
            forwardTo(sink);
            looking = look;
            position = -1;
            full.list(state, this);
        }

        @Override
        public boolean choice(int[] action) {
            return !leaving.get(++position) && super.choice(action);
        }

        @Override
        public void to(int[] successor, double weight) {
            boolean beyond = weight > 0 && index.indexOf(successor) < 0;
            if (looking && beyond) {
                leaving.set(position);
            }
            super.to(beyond ? here : successor, weight);
        }
    }
}
