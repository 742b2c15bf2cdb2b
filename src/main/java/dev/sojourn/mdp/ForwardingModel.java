package dev.sojourn.mdp;

import java.util.Map;
import java.util.function.Predicate;

/** A model that is another in all but what a subclass changes. */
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
}
