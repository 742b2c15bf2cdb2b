package dev.sojourn.mdp;

/** A sink that passes everything on. A subclass changes what it must. */
public class ForwardingSink implements ChoiceSink {
    private ChoiceSink next;

    protected ForwardingSink() {
        this(IGNORING);
    }

    protected ForwardingSink(ChoiceSink next) {
        this.next = next;
    }

    protected final void forwardTo(ChoiceSink sink) {
        next = sink;
    }

    @Override
    public boolean choice(int[] action) {
        return next.choice(action);
    }

    @Override
    public void payoff(double amount) {
        next.payoff(amount);
    }

    @Override
    public void payoffRate(double rate) {
        next.payoffRate(rate);
    }

    @Override
    public void duration(double time) {
        next.duration(time);
    }

    @Override
    public void to(int[] successor, double weight) {
        next.to(successor, weight);
    }

    @Override
    public boolean wantsPayoffs() {
        return next.wantsPayoffs();
    }

    @Override
    public void end(double rate) {
        next.end(rate);
    }

    @Override
    public void checkStillWanted() {
        next.checkStillWanted();
    }
}
