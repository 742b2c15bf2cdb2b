package dev.sojourn.solver.internal.truncation;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A model that leaves no choice outside its inner states: there, a rule acts. */
final class Ruled extends ForwardingModel {
    private final EnumerableModel model;
    private final Predicate<int[]> inner;
    private final Policy rule;

    private Ruled(EnumerableModel model, Predicate<int[]> inner, Policy rule) {
        super(model);
        this.model = model;
        this.inner = inner;
        this.rule = rule;
    }

    static EnumerableModel of(EnumerableModel model, Predicate<int[]> inner, @Nullable Policy rule) {
        return rule == null ? model : new Ruled(model, inner, rule);
    }

    @Override
    public Lister lister() {
        Lister full = model.lister();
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
