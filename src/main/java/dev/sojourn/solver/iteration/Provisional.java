package dev.sojourn.solver.iteration;

/** A method that {@link Safeguard} replaces as soon as policy iteration promises to finish sooner. It then takes that one's name. */
final class Provisional implements Method {
    private final Method method;
    private String name;

    Provisional(Method method) {
        this.method = method;
        this.name = method.name();
    }

    void gaveWayTo(Method next) {
        name = next.name();
    }

    @Override
    public String name() {
        return name;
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
    public double sweeps() {
        return method.sweeps();
    }

    @Override
    public void restart() {
        method.restart();
    }

    @Override
    public boolean isPlain() {
        return method.isPlain();
    }
}
