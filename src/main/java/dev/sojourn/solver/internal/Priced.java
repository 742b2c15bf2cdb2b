package dev.sojourn.solver.internal;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.internal.Numbered;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ProductModel;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.internal.Timed;
import java.util.function.Function;

/**
 * A model whose payoff is a multiple of its own, plus a figure that accrues for as long as each decision lasts. It changes
 * from stage to stage, and moves a part at a time, wherever the model does.
 */
class Priced extends ForwardingModel implements Numbered, Timed {
    private final EnumerableModel model;
    private final Terms terms;

    /**
     * @param own the factor of the model's own payoff
     * @param figure gives the figure for the model of a stage
     */
    record Terms(StateIndex index, double own, Function<Model, Figures.Figure> figure, double discountRate) {}

    private Priced(EnumerableModel model, Terms terms) {
        super(model);
        this.model = model;
        this.terms = terms;
    }

    static Priced of(EnumerableModel model, Terms terms) {
        return model instanceof ProductModel product ? new InParts(product, terms) : new Priced(model, terms);
    }

    @Override
    public StateIndex index() {
        return terms.index;
    }

    @Override
    public boolean changesByStage() {
        return Timed.changes(model);
    }

    @Override
    public EnumerableModel atStage(int stage) {
        return of(Timed.at(model, stage), terms);
    }

    @Override
    public Lister lister() {
        return priced(model.lister());
    }

    final Lister priced(Lister plain) {
        Pricer pricer = new Pricer();
        return (state, sink) -> plain.list(state, pricer.into(state, sink));
    }

    private static final class InParts extends Priced implements ProductModel {
        private final ProductModel product;

        InParts(ProductModel product, Terms terms) {
            super(product, terms);
            this.product = product;
        }

        @Override
        public Lister choiceLister() {
            return priced(product.choiceLister());
        }

        @Override
        public Mover mover() {
            return product.mover();
        }
    }

    private final class Pricer extends ForwardingSink {
        private final int[] state = new int[model.states().dimension()];
        private final Figures.Figure figure = terms.figure.apply(model);
        private int position;
        private double amount;

        Pricer into(int[] here, ChoiceSink sink) {
            System.arraycopy(here, 0, state, 0, state.length);
            position = -1;
            forwardTo(sink);
            return this;
        }

        @Override
        public boolean choice(int[] action) {
            position++;
            if (!super.choice(action)) {
                return false;
            }
            amount = super.wantsPayoffs() ? figure.of(state, action, position) : 0;
            if (model.time() == Time.DISCRETE) {
                super.payoff(amount);
            } else if (model.time() == Time.CONTINUOUS) {
                super.payoffRate(amount);
            }
            return true;
        }

        @Override
        public boolean wantsPayoffs() {
            return terms.own != 0 && super.wantsPayoffs();
        }

        @Override
        public void duration(double time) {
            double rate = terms.discountRate;
            super.duration(time);
            super.payoff(amount * (rate == 0 ? time : -Math.expm1(-rate * time) / rate));
        }

        @Override
        public void payoff(double paid) {
            super.payoff(terms.own * paid);
        }

        @Override
        public void payoffRate(double rate) {
            super.payoffRate(terms.own * rate);
        }
    }
}
