package dev.sojourn.solver.iteration;

/** A method that {@link Safeguard} replaces as soon as another promises to finish sooner. */
record Provisional(Method method) implements Method {
    @Override
    public String name() {
        return method.name();
    }

    @Override
    public void improve(Iterate iterate) {
        method.improve(iterate);
    }

    @Override
    public boolean needsChoices() {
        return method.needsChoices();
    }

    @Override
    public long patience() {
        return method.patience();
    }

    @Override
    public void restart() {
        method.restart();
    }
}
