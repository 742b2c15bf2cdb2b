package dev.sojourn.format.property;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.internal.Query;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model with the sense, the criterion and the sets of states that a property gives it. */
final class Posed extends ForwardingModel implements Query.Asked {
    private final Objective objective;
    private final Meaning meaning;
    private final Query query;
    private final List<String> warnings;

    /**
     * What the brackets of a property come to.
     *
     * @param conditions the labels that the criterion names
     * @param counted the states in which a step, or in continuous time a unit of time, pays 1, if any do
     */
    record Meaning(
            Criterion criterion,
            Map<String, Predicate<int[]>> conditions,
            @Nullable Predicate<int[]> counted,
            boolean endless) {}

    Posed(EnumerableModel base, Objective objective, Meaning meaning, Query query, List<String> warnings) {
        super(base);
        this.objective = objective;
        this.meaning = meaning;
        this.query = query;
        this.warnings = warnings;
    }

    @Override
    public Objective objective() {
        return objective;
    }

    @Override
    public Criterion criterion() {
        return meaning.criterion();
    }

    @Override
    public Query query() {
        return query;
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(super.warnings().stream(), warnings.stream()).toList();
    }

    @Override
    public Map<String, Predicate<int[]>> labels() {
        Map<String, Predicate<int[]>> labels = new LinkedHashMap<>(super.labels());
        labels.putAll(meaning.conditions());
        return labels;
    }

    @Override
    public Lister lister() {
        Predicate<int[]> counted = meaning.counted();
        return counted == null ? super.lister() : new StepCounter(super.lister(), counted, time() == Time.CONTINUOUS);
    }

    private static final class StepCounter extends ForwardingSink implements Lister {
        private final Lister base;
        private final Predicate<int[]> counted;
        private final boolean timed;
        private boolean counts;

        StepCounter(Lister base, Predicate<int[]> counted, boolean timed) {
            this.base = base;
            this.timed = timed;
            this.counted = counted;
        }

        @Override
        public void list(int[] state, ChoiceSink sink) {
            forwardTo(sink);
            counts = counted.test(state);
            base.list(state, this);
        }

        @Override
        public boolean choice(int[] action) {
            boolean wanted = super.choice(action);
            if (wanted && counts && timed) {
                payoffRate(1);
            } else if (wanted && counts) {
                payoff(1);
            }
            return wanted;
        }
    }
}
