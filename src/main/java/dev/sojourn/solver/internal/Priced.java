package dev.sojourn.solver.internal;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.internal.Numbered;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Problem;
import java.util.function.ToDoubleBiFunction;

/** A model whose payoff is a multiple of its own, plus a figure that accrues for as long as each decision lasts. */
final class Priced extends ForwardingModel implements Numbered {
    private final EnumerableModel model;
    private final StateIndex index;
    private final double own;
    private final ToDoubleBiFunction<int[], int[]> figure;
    private final double discountRate;

    Priced(Problem problem, StateIndex index, double own, ToDoubleBiFunction<int[], int[]> figure) {
        super(problem.model());
        this.model = problem.model();
        this.index = index;
        this.own = own;
        this.figure = figure;
        this.discountRate = Meaning.of(problem.criterion()).discountRate();
    }

    @Override
    public StateIndex index() {
        return index;
    }

    @Override
    public Lister lister() {
        Lister plain = model.lister();
        Pricer pricer = new Pricer();
        return (state, sink) -> plain.list(state, pricer.into(state, sink));
    }

    private final class Pricer extends ForwardingSink {
        private final int[] state = new int[model.states().dimension()];
        private double amount;

        Pricer into(int[] here, ChoiceSink sink) {
            System.arraycopy(here, 0, state, 0, state.length);
            forwardTo(sink);
            return this;
        }

        @Override
        public boolean choice(int[] action) {
            if (!super.choice(action)) {
                return false;
            }
            amount = wantsPayoffs() ? figure.applyAsDouble(state, action) : 0;
            if (model.time() == Time.DISCRETE) {
                super.payoff(amount);
            } else if (model.time() == Time.CONTINUOUS) {
                super.payoffRate(amount);
            }
            return true;
        }

        @Override
        public void duration(double time) {
            super.duration(time);
            super.payoff(amount * (discountRate == 0 ? time : -Math.expm1(-discountRate * time) / discountRate));
        }

        @Override
        public void payoff(double paid) {
            super.payoff(own * paid);
        }

        @Override
        public void payoffRate(double rate) {
            super.payoffRate(own * rate);
        }
    }
}
