package dev.sojourn.parts.tables;

import dev.sojourn.expression.Span;
import dev.sojourn.input.Scalars;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.NoBound;
import dev.sojourn.process.StepFormulas;
import java.util.List;

/**
 * Makes every part a process in equal steps. In continuous time without a horizon, all are uniformised at one rate. There a part
 * also decides at the other parts' events, whose rate it does not know, so it may pick the least or the most that this can be.
 *
 * @param stages of the horizon, or 0
 * @param discountRate per unit of time
 * @param slowest the least that the rates of all events can add up to, and {@code fastest} the most
 */
public record Timing(
        Meaning meaning, int stages, boolean continuous, double discountRate, double slowest, double fastest) {

    public static Timing of(Decomposition parts, Criterion criterion) {
        Meaning meaning = Meaning.of(criterion);
        List<StepFormulas.Event> events = parts.reads.formulas.events();
        Span rates = rates(events, parts.spans());
        if (!events.isEmpty() && !(rates.highest() > 0 && rates.highest() <= Scalars.LARGEST)) {
            throw new NoBound("The rates of the events could not be bounded. Limit each with min.");
        } else if (!events.isEmpty() && criterion.hasHorizon() && rates.lowest() == 0) {
            throw new NoBound(
                    "A horizon counts decisions, and no event is sure to bring the next one. Use 'average' or 'discounted'.");
        }
        return new Timing(
                meaning,
                criterion.stages(),
                !events.isEmpty(),
                meaning.discountRate(),
                rates.lowest(),
                rates.highest());
    }

    static Span rates(List<StepFormulas.Event> events, Span[] spans) {
        List<Span> each =
                events.stream().map(event -> Span.of(event.rate(), spans)).toList();
        return Span.of(
                each.stream().mapToDouble(rate -> Math.max(0, rate.lowest())).sum(),
                each.stream().mapToDouble(rate -> Math.max(0, rate.highest())).sum());
    }

    public boolean hasHorizon() {
        return stages > 0;
    }

    /** What a cost is worth one step later. */
    public double discount() {
        return hasHorizon()
                ? meaning.discountPerDecision()
                : continuous ? fastest / (fastest + discountRate) : Math.exp(-discountRate);
    }

    /** One less that, without a horizon. It keeps its digits when it is small. */
    public double leak() {
        return continuous ? discountRate / (fastest + discountRate) : -Math.expm1(-discountRate);
    }

    /** The criterion's value of a cost of 1 at every step, or under a horizon of 1 in all. */
    public double scale() {
        return hasHorizon() ? 1 : meaning.discounts() ? 1 / leak() : continuous ? fastest : 1;
    }

    /** The cost of a step, if the events of all parts together have this rate. */
    double cost(double lump, double running, double rate) {
        return !continuous
                ? lump
                : hasHorizon()
                        ? lump + running / rate
                        : ((discountRate + rate) * lump + running) / (fastest + discountRate);
    }

    /** What the rate of an event is divided by, to give its chance in a step. */
    double pace(double rate) {
        return hasHorizon() ? rate : fastest;
    }

    /** The least that a step is charged for a cost: one per step, or per unit of time if time is continuous. */
    double leastCost(double cost) {
        return continuous ? Math.min(cost(0, cost, slowest), cost(0, cost, fastest)) : cost;
    }

    /** The most that a step is charged for a payoff of 1, of either kind. */
    public double largestWeight() {
        return continuous ? 1 + cost(0, 1, slowest) : 1;
    }
}
