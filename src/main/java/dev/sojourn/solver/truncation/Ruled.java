package dev.sojourn.solver.truncation;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import java.util.Arrays;
import java.util.function.Predicate;

/** Leaves a process no choice outside its inner states: there, a rule acts. */
record Ruled(Predicate<int[]> inner, Policy rule) {
    EnumerableModel.Lister lister(EnumerableModel model) {
        EnumerableModel.Lister full = model.lister();
        Simulator at = model.simulator();
        Policy.Chooser chooser = rule.chooser();
        Only only = new Only(new int[model.actions().dimension()]);
        return (state, sink) -> {
            if (inner.test(state)) {
                full.list(state, sink);
            } else {
                at.moveTo(state, 0);
                chooser.choose(at, 0, only.taken);
                full.list(state, only.into(sink));
            }
        };
    }

    private static final class Only extends ForwardingSink {
        final int[] taken;

        Only(int[] taken) {
            this.taken = taken;
        }

        Only into(ChoiceSink sink) {
            forwardTo(sink);
            return this;
        }

        @Override
        public boolean choice(int[] action) {
            return Arrays.equals(action, taken) && super.choice(action);
        }
    }
}
