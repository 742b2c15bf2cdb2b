package dev.sojourn.parts.tables;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Span;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.Part;
import dev.sojourn.process.Coordinate;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** What one part's choice pays, uses and leads to, as a step of its {@link Timing}. For one thread. */
final class PartStep {
    /** The largest sum of the sizes of a choice's costs, and the largest size of a use. */
    double largestCost;

    double largestUse;

    private final Part part;
    private final Timing timing;
    private final Outcomes outcomes;
    private final IntList variables;
    private final List<Coordinate> coordinates;
    private final Mean lump;
    private final Mean running;
    private final List<Mean> uses;
    private final double[] used;
    private final Jump move;
    private final List<Formula> rates;
    private final List<Jump> events;
    /** What the rates of the other parts' events can add up to. */
    private final Span others;

    private final Distribution.Builder byEvents = new Distribution.Builder();
    private final Distribution.Builder next = new Distribution.Builder();

    /** @param variables those that its next state is numbered by */
    PartStep(Part part, IntList variables, Decomposition parts, Timing timing, Span ownRates, Outcomes outcomes) {
        this.part = part;
        this.timing = timing;
        this.outcomes = outcomes;
        this.variables = variables;
        this.coordinates = parts.coordinates(variables);
        this.lump = new Mean(part.lump, Double.NaN, parts.reads, outcomes);
        this.running = new Mean(part.running, Double.NaN, parts.reads, outcomes);
        this.uses = part.uses.stream()
                .map(use -> new Mean(List.of(use.amount()), use.otherwise(), parts.reads, outcomes))
                .toList();
        this.used = new double[uses.size()];
        this.move = new Jump(variables, parts.reads.formulas.next()::get, parts, outcomes);
        this.rates = part.events.stream()
                .map(event -> Outcomes.compile(event.rate()))
                .toList();
        this.events = part.events.stream()
                .map(event -> new Jump(
                        variables, slot -> event.changes().getOrDefault(slot, Build.slot(slot)), parts, outcomes))
                .toList();
        this.others = Span.of(
                Math.max(0, timing.slowest() - ownRates.lowest()), Math.max(0, timing.fastest() - ownRates.highest()));
    }

    /** Adds the choice that the frame holds, or throws if a formula fails. The frame stands at the state with this number. */
    void describe(int state, int[] action, ChoiceWriter writer) {
        double paid = lump.value();
        measure(false);
        if (!timing.continuous()) {
            move.forEach(next.cleared());
            largestCost = Math.max(largestCost, lump.size);
            writer.add(action, paid, used, next.build());
            return;
        }
        int settled = move.number();
        outcomes.write(variables, coordinates, settled);
        try {
            race(state, settled, paid, action, writer);
        } finally {
            outcomes.write(variables, coordinates, state);
        }
    }

    private void measure(boolean settled) {
        for (int i = 0; i < used.length; i++) {
            if (part.uses.get(i).settled() == settled) {
                used[i] = uses.get(i).value();
                largestUse = Math.max(largestUse, Math.max(uses.get(i).size, Math.abs(used[i])));
            }
        }
    }

    /** The step is linear in the rate of all events, or in its inverse, so the two ends of that stand for all between them. */
    private void race(int state, int settled, double paid, int[] action, ChoiceWriter writer) {
        double perTime = running.value();
        measure(true);
        double own = 0;
        byEvents.cleared();
        for (int i = 0; i < events.size(); i++) {
            double rate = rates.get(i).nonNegative(outcomes.frame);
            if (rate > 0) {
                own += rate;
                events.get(i).forEach((number, chance) -> byEvents.to(number, rate * chance));
            }
        }
        boolean matters = others.width() > 0 && (paid != 0 || settled != state || timing.hasHorizon());
        for (int end = 0; end < (matters ? 2 : 1); end++) {
            double foreign = end == 0 ? others.lowest() : others.highest();
            double pace = timing.pace(own + foreign);
            byEvents.addTo(next.cleared(), 1 / pace);
            next.to(settled, foreign / pace);
            next.to(state, 1 - (own + foreign) / pace);
            largestCost = Math.max(largestCost, timing.cost(lump.size, running.size, own + foreign));
            writer.add(action, timing.cost(paid, perTime, own + foreign), used, next.build());
        }
    }
}
