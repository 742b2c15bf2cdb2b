package dev.sojourn.model.factored;

import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Simulator;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Steps a factored model by drawing each random value. It lists no outcomes, and lists actions only when asked to count them. */
final class FactoredSimulator extends Simulator {
    private static final int MOST_DRAWS_FOR_AN_ACTION = 1_000_000;
    private static final int DRAWS_BEFORE_LISTING = 32;

    private final Equations equations;
    private final Draws draws;
    private final double[] frame;
    private final Decisions decisions;
    private final IntArrayList allowed = new IntArrayList();
    private final int[] point;
    private final int[] settled;
    private final double[] rates;
    private boolean measured;

    /** The decisions made so far. During a step, the one that is being made does not count yet. */
    private long current;

    FactoredSimulator(Model model, Equations equations) {
        super(model);
        this.equations = equations;
        this.draws = new Draws(equations);
        this.frame = draws.frame;
        this.decisions = new Decisions(equations, frame);
        this.point = new int[model.actions().dimension()];
        this.settled = new int[state.length];
        this.rates = new double[equations.events.length];
    }

    @Override
    protected void refresh() {
        measured = false;
        current = decisions();
    }

    private void enter() {
        draws.enter(state);
        draws.atStage(current);
    }

    private Decisions box() {
        enter();
        if (!measured) {
            decisions.measure();
            allowed.clear();
            measured = true;
        }
        return decisions;
    }

    /** If there are too many to list, some of those counted may not be allowed. */
    @Override
    public long actions() {
        if (!box().isListable() || equations.allowed == null) {
            return decisions.size();
        } else if (allowed.isEmpty()) {
            decisions.first(point);
            for (int position = 0; position < decisions.size(); position++, decisions.next(point)) {
                if (decisions.offers(point)) {
                    allowed.add(position);
                }
            }
        }
        if (allowed.isEmpty()) {
            throw decisions.noneAllowed();
        }
        return allowed.size();
    }

    @Override
    public void action(long position, int[] into) {
        actions();
        decisions.read(allowed.isEmpty() ? position : allowed.getInt((int) position), into);
        if (!decisions.isListable() && !decisions.offers(into)) {
            anyAction(position, into);
        }
    }

    @Override
    public void anyAction(long seed, int[] into) {
        boolean listable = box().isListable();
        if (drawsAllowed(seed, 1, DRAWS_BEFORE_LISTING, into)) {
            return;
        } else if (listable) {
            super.anyAction(seed, into);
        } else if (!decisions.drawNearCorner(seed, into)
                && !decisions.drawOnTheWay(seed, into)
                && !drawsAllowed(seed, DRAWS_BEFORE_LISTING + 1, MOST_DRAWS_FOR_AN_ACTION, into)) {
            throw equations.refusal(
                    "allowed",
                    frame,
                    "neither the lowest decisions, nor the highest, nor any of a million random ones was allowed. Narrow the decisions' ranges to fit 'allowed' more closely.");
        }
    }

    private boolean drawsAllowed(long seed, int first, int last, int[] into) {
        for (int attempt = first; attempt <= last; attempt++) {
            decisions.draw(Chance.branch(seed, attempt), into);
            if (decisions.offers(into)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean offers(int[] action) {
        return box().offers(action);
    }

    @Override
    public double expectedPayoff(int[] action) {
        enter();
        equations.decide(action, frame);
        double lump = equations.payoff.mean(draws);
        if (rates.length == 0) {
            return lump;
        }
        System.arraycopy(state, 0, settled, 0, state.length);
        double total = race(settled);
        double running = equations.payoffRate.mean(draws);
        for (int i = 0; i < rates.length; i++) {
            running +=
                    rates[i] == 0 ? 0 : rates[i] * equations.events[i].payoff().mean(draws);
        }
        return lump + (running == 0 ? 0 : running / total);
    }

    /** An event's payoff is spread over the wait for it, which has the same mean and less variance. */
    @Override
    protected double advance(int[] action, long seed) {
        enter();
        current++;
        equations.decide(action, frame);
        measured = false;
        double lump = equations.payoff.sample(draws, seed);
        if (rates.length == 0) {
            time++;
            make(equations.move, seed);
            return lump;
        }
        double total = race(state);
        payoffRate = equations.payoffRate.sample(draws, seed);
        for (int i = 0; i < rates.length; i++) {
            payoffRate +=
                    rates[i] == 0 ? 0 : rates[i] * equations.events[i].payoff().sample(draws, seed);
        }
        time += Chance.exponential(total, seed, -2);
        if (total > 0) {
            make(equations.events[Chance.pick(rates, total * Chance.uniform(seed, -3))].move(), seed);
        }
        return lump;
    }

    /** Makes the decision's own move, and finds the rates from there. Returns their sum. */
    private double race(int[] from) {
        equations.settle(from, frame);
        double total = 0;
        for (int i = 0; i < rates.length; i++) {
            rates[i] = equations.events[i].rate().nonNegative(frame);
            total += rates[i];
        }
        return total;
    }

    private void make(Move move, long seed) {
        draws.sample(move.random, seed);
        move.apply(frame, state);
    }
}
