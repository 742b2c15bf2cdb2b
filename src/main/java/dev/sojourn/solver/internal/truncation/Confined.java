package dev.sojourn.solver.internal.truncation;

import dev.sojourn.engine.ReachableIndex;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.internal.Numbered;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * A model on its inner states and on the cut, which is where they can step to. Nothing beyond is ever listed. On the cut,
 * actions that cannot lead beyond it are preferred; where all can, such a step stays put.
 */
final class Confined extends ForwardingModel implements Numbered {
    private final EnumerableModel model;
    private final Predicate<int[]> inner;
    private final StateIndex index;

    Confined(EnumerableModel model, Predicate<int[]> inner, Workspace workspace) {
        super(model);
        this.model = model;
        this.inner = inner;
        this.index = ReachableIndex.explore(
                        model, (state, successor) -> inner.test(state) || inner.test(successor), workspace)
                .sorted();
    }

    @Override
    public StateIndex index() {
        return index;
    }

    @Override
    public boolean fillsItsSpace() {
        return false;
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

    /** Lists a state of the cut twice: to see which choices lead beyond it, then to pass on the others. */
    private final class Confiner extends ForwardingSink {
        private final BitSet leaving = new BitSet();
        private final int[] here = new int[model.states().dimension()];
        private int position;
        private boolean looking;

        void list(Lister full, int[] state, ChoiceSink sink) {
            System.arraycopy(state, 0, here, 0, here.length);
            leaving.clear();
            pass(full, state, ChoiceSink.IGNORING, true);
            if (leaving.cardinality() == position + 1) {
                leaving.clear();
            }
            pass(full, state, sink, false);
        }

        private void pass(Lister full, int[] state, ChoiceSink sink, boolean look) {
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
