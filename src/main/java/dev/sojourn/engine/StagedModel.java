package dev.sojourn.engine;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.ProductModel;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A {@link ProductModel} that moves one part per step, through <em>waypoints</em>. A point is the model's variables,
 * then the decisions still to be carried out, then the number of parts that have moved. That is zero in a real state.
 */
final class StagedModel extends ForwardingModel {
    private final ProductModel product;
    private final int variables;
    private final int parts;
    private final Grid points;

    StagedModel(ProductModel product) {
        super(product);
        this.product = product;
        this.variables = product.states().dimension();
        this.parts = product.actions().dimension();
        this.points = new Grid(Stream.of(
                        product.states().variables(),
                        product.actions().variables(),
                        List.of(Variable.of("moved", 0, parts)))
                .flatMap(List::stream)
                .toList());
    }

    @Override
    public Space states() {
        return points;
    }

    @Override
    public int[] initialState() {
        return Arrays.copyOf(product.initialState(), points.dimension());
    }

    @Override
    public Lister lister() {
        return new Stepper();
    }

    private final class Stepper extends ForwardingSink implements Lister {
        private final Lister choices = product.choiceLister();
        private final ProductModel.Mover mover = product.mover();
        private final int[] state = new int[variables];
        private final int[] pending = new int[parts];
        private final int[] next = new int[points.dimension()];
        private int moved;

        @Override
        public void list(int[] point, ChoiceSink sink) {
            forwardTo(sink);
            System.arraycopy(point, 0, state, 0, variables);
            System.arraycopy(point, variables, pending, 0, parts);
            moved = point[variables + parts];
            if (moved == 0) {
                choices.list(state, this);
            } else {
                choice(pending);
            }
        }

        @Override
        public boolean choice(int[] action) {
            if (!super.choice(action)) {
                return false;
            }
            // Decisions that have been carried out are forgotten, so that the waypoints of different actions merge.
            for (int part = 0; part < parts; part++) {
                next[variables + part] = part > moved ? action[part] : 0;
            }
            next[variables + parts] = (moved + 1) % parts;
            mover.move(moved, state, action[moved], this);
            return true;
        }

        @Override
        public void to(int[] successor, double weight) {
            System.arraycopy(successor, 0, next, 0, variables);
            super.to(next, weight);
        }
    }
}
