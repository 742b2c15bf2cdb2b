package dev.sojourn.process;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;

/** Lists a model's choices with each successor moved to the nearest point of a box. */
final class ProjectingLister extends ForwardingSink implements EnumerableModel.Lister {
    private final EnumerableModel.Lister plain;
    private final int[] lowest;
    private final int[] highest;
    private final int[] nearest;

    ProjectingLister(EnumerableModel.Lister plain, Grid box) {
        this.plain = plain;
        this.lowest = box.variables().stream().mapToInt(Variable::min).toArray();
        this.highest = box.variables().stream().mapToInt(Variable::max).toArray();
        this.nearest = new int[lowest.length];
    }

    @Override
    public void list(int[] state, ChoiceSink sink) {
        forwardTo(sink);
        plain.list(state, this);
    }

    @Override
    public void to(int[] successor, double weight) {
        for (int i = 0; i < nearest.length; i++) {
            nearest[i] = Math.max(lowest[i], Math.min(highest[i], successor[i]));
        }
        super.to(nearest, weight);
    }
}
