package dev.sojourn.model.factored;

import dev.sojourn.expression.Frames;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;

/** Lists every decision of a state, with every combination of the random values that its moves read. */
final class FactoredLister implements EnumerableModel.Lister {
    private final Equations equations;
    private final Draws draws;
    private final double[] frame;
    private final Decisions decisions;
    private final int[] action;
    private final int[] successor;

    FactoredLister(Equations equations, int actionWidth, int stage) {
        this.equations = equations;
        this.draws = new Draws(equations);
        this.frame = draws.frame;
        draws.atStage(stage);
        this.decisions = new Decisions(equations, frame);
        this.action = new int[actionWidth];
        this.successor = new int[equations.initial.length];
    }

    @Override
    public void list(int[] state, ChoiceSink sink) {
        draws.enter(state);
        decisions.measure();
        decisions.requireListable();
        decisions.first(action);
        boolean any = false;
        do {
            if (decisions.offers(action)) {
                any = true;
                if (sink.choice(action)) {
                    describe(state, sink);
                }
            }
        } while (decisions.next(action));
        if (!any) {
            throw decisions.noneAllowed();
        }
    }

    private void describe(int[] state, ChoiceSink sink) {
        boolean pays = sink.wantsPayoffs();
        System.arraycopy(state, 0, successor, 0, state.length);
        sink.payoff(pays ? equations.payoff.mean(draws) : 0);
        if (equations.events.length == 0) {
            outcomes(equations.move, 1, sink);
            return;
        }
        equations.settle(successor, frame);
        double running = pays ? equations.payoffRate.mean(draws) : 0;
        for (Equations.Event event : equations.events) {
            double rate = event.rate().nonNegative(frame);
            if (rate > 0) {
                running += pays ? rate * event.payoff().mean(draws) : 0;
                outcomes(event.move(), rate, sink);
            }
        }
        sink.payoffRate(running);
        Frames.load(state, frame, 0);
    }

    private void outcomes(Move move, double weight, ChoiceSink sink) {
        draws.first(move.random);
        do {
            move.apply(frame, successor);
            sink.to(successor, weight * draws.chance());
        } while (draws.next());
        move.undo(frame, successor);
    }
}
