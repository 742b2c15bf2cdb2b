package dev.sojourn.process;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Time;

/** Lists a model's choices with another {@link Payoff}. */
final class PricedLister extends ForwardingSink implements EnumerableModel.Lister {
    private final EnumerableModel.Lister plain;
    private final boolean own;
    private final Payoff.Figure figure;
    private final boolean perStep;
    private final int[] state;
    private int position;

    PricedLister(EnumerableModel.Lister plain, Payoff payoff, Model model) {
        this.plain = plain;
        this.own = payoff.own();
        this.figure = payoff.added(model);
        this.perStep = model.time() == Time.DISCRETE;
        this.state = new int[model.states().dimension()];
    }

    @Override
    public void list(int[] here, ChoiceSink sink) {
        System.arraycopy(here, 0, state, 0, state.length);
        position = -1;
        forwardTo(sink);
        plain.list(here, this);
    }

    @Override
    public boolean choice(int[] action) {
        position++;
        if (!super.choice(action)) {
            return false;
        }
        double amount = super.wantsPayoffs() ? figure.of(state, action, position) : 0;
        if (perStep) {
            super.payoff(amount);
        } else {
            super.payoffRate(amount);
        }
        return true;
    }

    @Override
    public boolean wantsPayoffs() {
        return own && super.wantsPayoffs();
    }

    @Override
    public void payoff(double amount) {
        super.payoff(own ? amount : 0);
    }

    @Override
    public void payoffRate(double rate) {
        super.payoffRate(own ? rate : 0);
    }
}
