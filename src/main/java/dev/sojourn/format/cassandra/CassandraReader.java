package dev.sojourn.format.cassandra;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.Holdings;
import dev.sojourn.format.Imported;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.cassandra.Entries.Dimension;
import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.input.UnreadableInputException;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads the fully observed MDP of a file. Observations count only where a reward depends on them. */
final class CassandraReader {
    /** One word, {@code uniform}, can ask for a dense matrix. */
    private static final long MOST_TRANSITIONS = 20_000_000;

    private static final String ABSORBING = "absorbing";

    private final SourceFile file;
    private final Words words;
    private final Preamble preamble;
    private final Entries transitions;
    private final Entries sightings;
    private final Entries rewards;
    private final TableBuilder table = new TableBuilder();
    private final BitSet absorbing = new BitSet();
    private final Faults faults = new Faults();
    private final Holdings holdings;
    private long listed;

    CassandraReader(SourceFile file) {
        this.file = file;
        holdings = file.holdings();
        words = new Words(file);
        preamble = new Preamble(words);
        Dimension action = new Dimension(preamble.actions, "action");
        Dimension state = new Dimension(preamble.states, "state");
        Dimension observation =
                new Dimension(requireNonNullElse(preamble.observations, Names.numbered(1)), "observation");
        transitions = new Entries(words, List.of(action, state, state));
        sightings = new Entries(words, List.of(action, state, observation));
        rewards = new Entries(
                words,
                preamble.observations == null
                        ? List.of(action, state, state)
                        : List.of(action, state, state, observation));
    }

    EnumerableModel read() {
        Map<String, Entries> letters = Map.of("T", transitions, "O", sightings, "R", rewards);
        for (String letter = words.take(); !letter.isEmpty(); letter = words.take()) {
            Entries entries = letters.get(letter);
            if (entries == null || !words.peek(0).equals(":")) {
                throw words.fault("Expected an entry 'T:', 'O:' or 'R:', but found " + quote(letter)
                        + ". Check that the entry before it has the right count of numbers.");
            }
            entries.read(preamble.start);
        }
        countAhead();
        absorbing.set(0, preamble.start.length);
        for (int state = 0; state < preamble.start.length; state++) {
            for (int action = 0; action < preamble.actions.names().size(); action++) {
                addChoice(state, action);
            }
        }
        faults.throwIfAny();
        List<String> warnings = new ArrayList<>();
        if (preamble.observations != null) {
            warnings.add(
                    "The file describes a POMDP. The fully observed MDP is solved, whose value no policy that sees only the observations can beat.");
        }
        Criterion criterion = preamble.discount < 1
                ? new Criterion.Discounted(preamble.discount, null)
                : absorbing.isEmpty() ? new Criterion.Average() : new Criterion.Total(ABSORBING);
        if (preamble.discount == 1) {
            warnings.add((preamble.hasDiscount ? "The discount is 1" : "The file gives no discount")
                    + ", so a job without a criterion gets "
                    + (absorbing.isEmpty()
                            ? "the average per step."
                            : "the total until a state that stays put and pays nothing."));
        }
        Table.Outline outline = new Table.Outline(
                preamble.states,
                preamble.actions,
                preamble.objective,
                Time.DISCRETE,
                Chance.pick(preamble.start, 0),
                Map.of(ABSORBING, absorbing));
        return Imported.described(
                table.build(outline).within(file.limits(), faults), criterion, preamble.start, warnings);
    }

    /** One line with wildcards can stand for millions of transitions, so their memory is asked for before any is listed. */
    private void countAhead() {
        long outcomes = 0;
        for (int state = 0; state < preamble.start.length; state++) {
            for (int action = 0; action < preamble.actions.names().size() && outcomes <= MOST_TRANSITIONS; action++) {
                Entries.Row row = transitions.row(action, state);
                int count = Math.max(1, row.fill == 0 ? row.set.size() : preamble.start.length);
                outcomes += count;
                holdings.add(Holdings.CHOICE + (long) Holdings.OUTCOME * count);
            }
        }
    }

    private void addChoice(int state, int action) {
        Entries.Row row = transitions.row(action, state);
        int[] successors = support(
                row,
                preamble.start.length,
                () -> "T for action " + quote(preamble.actions.names().get(action)) + " in state "
                        + quote(preamble.states.names().get(state)));
        Entries.Row bySuccessor = preamble.observations == null ? rewards.row(action, state) : null;

        int choice = table.addChoice(state, action);
        double payoff = mean(
                row, successors, next -> bySuccessor != null ? bySuccessor.get(next) : observed(action, state, next));
        table.addPayoff(choice, payoff);
        Arrays.stream(successors).forEach(next -> table.addOutcome(choice, next, row.get(next)));
        if (payoff != 0 || !Arrays.equals(successors, new int[] {state})) {
            absorbing.clear(state);
        }
    }

    private double observed(int action, int state, int next) {
        Entries.Row reward = rewards.row(action, state, next);
        if (reward.set.isEmpty()) {
            return reward.fill;
        }
        Entries.Row chances = sightings.row(action, next);
        return mean(
                chances,
                support(
                        chances,
                        requireNonNull(preamble.observations).names().size(),
                        () -> "O for action " + quote(preamble.actions.names().get(action)) + " in state "
                                + quote(preamble.states.names().get(next))),
                reward::get);
    }

    private static double mean(Entries.Row chances, int[] support, IntToDoubleFunction value) {
        return Arrays.stream(support)
                        .mapToDouble(column -> chances.get(column) * value.applyAsDouble(column))
                        .sum()
                / Arrays.stream(support).mapToDouble(chances::get).sum();
    }

    /** The columns of a row that have a chance, once it is checked to be a distribution. */
    private int[] support(Entries.Row row, int width, Supplier<String> owner) {
        int[] columns = (row.fill == 0 ? row.set.keySet().intStream() : IntStream.range(0, width))
                .filter(column -> row.get(column) != 0)
                .toArray();
        listed += Math.max(columns.length, row.set.size());
        if (listed > MOST_TRANSITIONS || (row.fill != 0 && (long) width * preamble.start.length > MOST_TRANSITIONS)) {
            throw UnreadableInputException.tooLarge(
                    file.name(),
                    "The entries stand for more than " + Text.count(MOST_TRANSITIONS)
                            + " probabilities, which is the limit for this format. Send a table instead.");
        }
        double sum = Arrays.stream(columns).mapToDouble(row::get).sum();
        if (!Probabilities.sumToOne(sum) || Arrays.stream(columns).anyMatch(column -> row.get(column) < 0)) {
            faults.add(Fault.in(
                    file.name(), row.line, 0, Probabilities.wrongSum(owner.get(), sum) + " None may be negative."));
        }
        return columns;
    }
}
