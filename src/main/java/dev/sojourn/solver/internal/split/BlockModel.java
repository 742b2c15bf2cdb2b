package dev.sojourn.solver.internal.split;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.internal.Numbered;
import dev.sojourn.engine.internal.split.Block;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;

/** A model with only one block of its states numbered. A solver then builds and improves that block alone. */
final class BlockModel extends ForwardingModel implements Numbered {
    private final StateIndex index;

    private record Index(Block share) implements StateIndex {
        @Override
        public int size() {
            return share.size();
        }

        @Override
        public int indexOf(int[] state) {
            return share.placeOf(state);
        }

        @Override
        public void read(int index, int[] state) {
            share.read(index, state);
        }
    }

    BlockModel(EnumerableModel model, Block block) {
        super(model);
        this.index = new Index(block);
    }

    @Override
    public StateIndex index() {
        return index;
    }
}
