package dev.sojourn.bench;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Time;

/** A continuous-time model as a discrete one: events come at one constant rate, and the spare ones change nothing. */
final class Uniformised extends ForwardingModel {
    private final EnumerableModel model;
    private final double rate;

    Uniformised(EnumerableModel model, double rate) {
        super(model);
        this.model = model;
        this.rate = rate;
    }

    @Override
    public Time time() {
        return Time.DISCRETE;
    }

    @Override
    public Lister lister() {
        return new Events();
    }

    private final class Events extends ForwardingSink implements Lister {
        private final Lister inner = model.lister();
        private int[] state;
        private double spare;

        @Override
        public void list(int[] from, ChoiceSink sink) {
            forwardTo(sink);
            state = from;
            inner.list(from, this);
            close();
        }

        private void close() {
            if (spare > 0) {
                super.to(state, spare / rate);
            }
            spare = 0;
        }

        @Override
        public boolean choice(int[] action) {
            close();
            spare = super.choice(action) ? rate : 0;
            return spare > 0;
        }

        @Override
        public void payoffRate(double cost) {
            payoff(cost);
        }

        @Override
        public void to(int[] successor, double weight) {
            spare -= weight;
            super.to(successor, weight / rate);
        }
    }
}
