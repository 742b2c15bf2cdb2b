package dev.sojourn.mdp;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model that is another in all but what a subclass changes.
 *
 * @deprecated It passes on only what {@link EnumerableModel} shows, so a model that reads {@code stage} keeps to stage 0, and
 *     equations are listed. Change the model's definition, or implement that interface.
 */
@Deprecated
public abstract class ForwardingModel implements EnumerableModel {
    private final EnumerableModel base;

    protected ForwardingModel(EnumerableModel base) {
        this.base = base;
    }

    @Override
    public Objective objective() {
        return base.objective();
    }

    @Override
    public Time time() {
        return base.time();
    }

    @Override
    public Space states() {
        return base.states();
    }

    @Override
    public Space actions() {
        return base.actions();
    }

    @Override
    public int[] initialState() {
        return base.initialState();
    }

    @Override
    public Lister lister() {
        return base.lister();
    }

    @Override
    public boolean fillsItsSpace() {
        return base.fillsItsSpace();
    }

    @Override
    public Map<String, Predicate<int[]>> labels() {
        return base.labels();
    }

    @Override
    public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        return base.measures();
    }

    @Override
    public Map<String, Policy> rules() {
        return base.rules();
    }

    @Override
    public Criterion criterion() {
        return base.criterion();
    }

    @Override
    public List<String> warnings() {
        return base.warnings();
    }

    @Override
    public double @Nullable [] initialDistribution() {
        return base.initialDistribution();
    }

    @Override
    public boolean canEnd() {
        return base.canEnd();
    }

    @Override
    public Map<String, Double> constants() {
        return base.constants();
    }

    @Override
    public boolean movesAtOnce() {
        return base.movesAtOnce();
    }

    @Override
    public void settle(int[] state, int[] action) {
        base.settle(state, action);
    }
}
