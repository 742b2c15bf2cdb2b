package dev.sojourn.solver.iteration;

/** Relative value iteration. The sweep that proves the bounds is its whole step, and it never widens them. */
public record Sweeping(Equation equation) implements Method {
    @Override
    public String name() {
        return "value-iteration";
    }

    @Override
    public void improve(Iterate iterate) {}

    @Override
    public boolean needsChoices() {
        return false;
    }

    /** A sweep carries a value only one step, so the gap may stand still for as many sweeps as the space is wide. */
    @Override
    public long patience() {
        return 2000 + (long) (40 * Math.cbrt((double) equation.states()));
    }

    @Override
    public boolean isPlain() {
        return true;
    }
}
