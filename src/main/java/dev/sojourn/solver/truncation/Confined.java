package dev.sojourn.solver.truncation;

import dev.sojourn.engine.ReachableIndex;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Region;
import dev.sojourn.solver.Problem;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * A model on its inner states and on the cut, which is where they can step to. Nothing beyond is ever listed. On the cut,
 * actions that cannot lead beyond it are preferred; where all can, such a step stays put.
 */
record Confined(Predicate<int[]> inner, StateIndex index) {
    /** @param process that of the problem, perhaps with fewer choices */
    static Problem of(Problem problem, DecisionProcess process, Predicate<int[]> inner, Workspace workspace) {
        StateIndex index = ReachableIndex.explore(
                        process, (state, successor) -> inner.test(state) || inner.test(successor), workspace)
                .sorted();
        return problem.with(process.listedBy(new Confined(inner, index)::lister)
                        .over(Region.reachableFrom(process.initialState(), process.states())))
                .numberedBy(index);
    }

    private EnumerableModel.Lister lister(EnumerableModel model) {
        EnumerableModel.Lister full = model.lister();
        Confiner confiner = new Confiner(new int[model.states().dimension()]);
        return (state, sink) -> {
            if (inner.test(state)) {
                full.list(state, sink);
            } else {
                confiner.list(full, state, sink);
            }
        };
    }

    /** Lists a state of the cut twice: to see which choices lead beyond it, then to pass on the others. */
    private final class Confiner extends ForwardingSink {
        private final BitSet leaving = new BitSet();
        private final int[] here;
        private int position;
        private boolean looking;

        Confiner(int[] here) {
            this.here = here;
        }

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
