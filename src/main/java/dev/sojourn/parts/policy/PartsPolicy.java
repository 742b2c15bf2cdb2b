package dev.sojourn.parts.policy;

import dev.sojourn.mdp.Policy;
import dev.sojourn.process.Coordinate;
import java.util.List;

/**
 * All that the policy from a model's parts decides by. It is a stored layout, and so are the records within it. A <em>context</em>
 * is a value of the shared variables, and a stage too if the parts change with that. A list by stage repeats its last entry.
 *
 * @param stages of the horizon, or 1
 * @param rows by stage and value of the shared variables, the row of {@link Valued#values} that a choice leads into
 */
@SuppressWarnings("ArrayRecordComponent")
public record PartsPolicy(
        double discount,
        int stages,
        List<Coordinate> shared,
        List<int[]> rows,
        List<Choices> choices,
        List<Valued> parts,
        List<Shared> sharedDecisions,
        List<Total> totals) {

    /** More totals than this are too many to follow at every decision. */
    public static final int MOST_TOTALS = 32;

    /**
     * One part.
     *
     * @param decisions the place of each of its own in an action. A joint term's part has none.
     * @param choices which table it has in each context
     * @param inRows false if its choices lead to the shared variables' next values too, and so need no row
     * @param values by stage, what each state is expected to cost from the next stage on
     */
    public record Valued(
            List<Coordinate> coordinates, int[] decisions, int[] choices, boolean inRows, List<double[]> values) {}

    /** A shared decision, with its place in an action and its offer in each context. */
    public record Shared(int decision, List<Offer> offers) {}

    /** The policy, whose decisions after a stage are made as at that one. */
    public Policy until(long lastStage) {
        return () -> new PartsChooser(this, (int) Math.min(lastStage, stages - 1));
    }

    int sharedValues() {
        return (int) Coordinate.count(shared);
    }

    int contexts() {
        return parts.get(0).choices.length;
    }

    /** About how many numbers are stored. */
    public long numbers() {
        return rows.stream().mapToLong(row -> row.length).sum()
                + choices.stream().mapToLong(Choices::numbers).sum()
                + parts.stream()
                        .mapToLong(part -> part.choices.length + (long) part.values.size() * part.values.get(0).length)
                        .sum()
                + sharedDecisions.stream()
                        .flatMap(one -> one.offers.stream())
                        .mapToLong(offer -> 3L * (offer.values().length + offer.part().length))
                        .sum();
    }

    /** About how many nanoseconds a decision takes. It is counted and not timed, so that a job repeats exactly. */
    public double work() {
        double looking = 0;
        double weighing = 0;
        for (Valued part : parts) {
            Choices own = choices.get(part.choices[0]);
            double each = (double) own.cost().length / own.states();
            looking += 25 + each * (4 + (double) own.target().length / own.distributions());
            weighing += each
                    * totals.stream()
                            .mapToDouble(Total::work)
                            .reduce((a, b) -> 600 + Math.max(a, b))
                            .orElse(0);
        }
        return looking
                + weighing
                        * (1
                                + sharedDecisions.stream()
                                        .mapToInt(one -> one.offers.get(0).values().length)
                                        .sum());
    }

    /** Whether every number that points somewhere does so within range, as those from a file may not. */
    public boolean fits(int variables, int decisions) {
        return new Soundness(this, variables, decisions).holds();
    }
}
