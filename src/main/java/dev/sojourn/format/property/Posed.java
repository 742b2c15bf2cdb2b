package dev.sojourn.format.property;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Objective;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** A model with the sense, the criterion and the sets of states that a property gives it. */
final class Posed extends ForwardingModel {
    private final Objective objective;
    private final Criterion criterion;
    private final Map<String, Predicate<int[]>> conditions;
    private final boolean countsSteps;

    Posed(
            EnumerableModel base,
            Objective objective,
            Criterion criterion,
            Map<String, Predicate<int[]>> conditions,
            boolean countsSteps) {
        super(base);
        this.objective = objective;
        this.criterion = criterion;
        this.conditions = conditions;
        this.countsSteps = countsSteps;
    }

    @Override
    public Objective objective() {
        return objective;
    }

    @Override
    public Criterion criterion() {
        return criterion;
    }

    @Override
    public Map<String, Predicate<int[]>> labels() {
        Map<String, Predicate<int[]>> labels = new LinkedHashMap<>(super.labels());
        labels.putAll(conditions);
        return labels;
    }

    @Override
    public Lister lister() {
        return countsSteps ? new StepCounter(super.lister()) : super.lister();
    }

    private static final class StepCounter extends ForwardingSink implements Lister {
        private final Lister base;

        StepCounter(Lister base) {
            this.base = base;
        }

        @Override
        public void list(int[] state, ChoiceSink sink) {
            forwardTo(sink);
            base.list(state, this);
        }

        @Override
        public boolean choice(int[] action) {
            boolean wanted = super.choice(action);
            if (wanted) {
                payoff(1);
            }
            return wanted;
        }
    }
}
