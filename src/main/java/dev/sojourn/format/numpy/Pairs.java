package dev.sojourn.format.numpy;

import dev.sojourn.input.Text;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The transitions of an archive, as one row for each pair of a state and an action, whichever way they were laid out. */
final class Pairs {
    final int states;
    final int actions;
    final int count;

    /** The arrays that hold the rows, one after another. */
    final List<NumpyArray> parts;

    /** Whether the pairs were listed by {@code s_indices} and {@code a_indices}. */
    final boolean listed;

    /** Whether the one array had the shape (states, states, actions), as in MATLAB. It has been turned. */
    final boolean actionLast;

    private final boolean stateFirst;
    private final int[] state;
    private final int[] action;

    Pairs(Archive archive, List<String> warnings) {
        Optional<NumpyArray> quantEcon = archive.take("q");
        List<NumpyArray> given = archive.meaning(
                "transitions", quantEcon.map(List::of).orElseGet(() -> archive.takeSeries("p", "t", "transitions")));
        actionLast = given.size() == 1 && hasActionLast(given.get(0));
        parts = actionLast ? List.of(given.get(0).lastFirst()) : given;
        if (parts.isEmpty()) {
            throw archive.refusal("There are no transitions among the arrays " + Text.list(archive.unused())
                    + ". Name them 'P', or 'P0', 'P1' and so on for one matrix per action.");
        }
        NumpyArray first = parts.get(0);
        int[] shape = first.shape();
        states = shape.length == 0 ? 0 : shape[shape.length - 1];
        long rows = states == 0 ? 0 : first.size() / states * parts.size();
        Optional<NumpyArray> stateIndex = archive.use("s_indices");
        listed = stateIndex.isPresent();
        if (shape.length < 2
                || shape.length > 3
                || rows == 0
                || (!listed && rows % states != 0)
                || (shape.length == 3 && shape[0] != states && shape[1] != states)
                || parts.stream().anyMatch(part -> parts.size() > 1 && !part.hasShape(states, states))) {
            throw archive.refusal(
                    "The array " + first.describe()
                            + " does not hold transitions. Give the shape (actions, states, states), (states, actions, states) or (states, states, actions), or square matrices of one size.");
        } else if (rows
                        > 16L
                                        * (1
                                                + parts.stream()
                                                        .mapToLong(part ->
                                                                part.values().size())
                                                        .sum())
                                + (1 << 20)
                || states > rows) {
            throw archive.refusal("The array " + first.describe() + " has too few rows with probabilities for its "
                    + Text.count(states) + " states. Give each state an action.");
        }
        count = (int) rows;
        boolean ambiguous = shape.length == 3 && shape[0] == shape[1] && !actionLast;
        Optional<Boolean> said =
                archive.use("state_first").map(flag -> !flag.values().isEmpty());
        stateFirst = shape.length == 3 && !ambiguous
                ? shape[0] == states && !actionLast
                : parts.size() == 1 && said.orElse(quantEcon.isPresent());
        if (ambiguous && said.isEmpty() && states > 1 && quantEcon.isEmpty()) {
            warnings.add(
                    "There are as many actions as states, so the shape does not tell which index comes first. It was taken to be the action; add the array 'state_first' to say.");
        }
        state = stateIndex.map(array -> archive.indexes(array, count, states)).orElse(IntArrays.EMPTY_ARRAY);
        action = !listed
                ? IntArrays.EMPTY_ARRAY
                : archive.indexes(
                        archive.use("a_indices")
                                .orElseThrow(() -> archive.refusal(
                                        "'s_indices' needs 'a_indices' beside it. Add the action of each row.")),
                        count,
                        Integer.MAX_VALUE - 8);
        actions = listed ? Arrays.stream(action).max().orElseThrow() + 1 : count / states;
    }

    /** In a cube, the sums tell. */
    private static boolean hasActionLast(NumpyArray array) {
        int[] shape = array.shape();
        return shape.length == 3
                && shape[0] == shape[1]
                && array.size() > 0
                && (shape[2] != shape[0]
                        || (!array.hasRowsOfChances() && array.lastFirst().hasRowsOfChances()));
    }

    int state(int pair) {
        return listed ? state[pair] : stateFirst ? pair / actions : pair % states;
    }

    int action(int pair) {
        return listed ? action[pair] : stateFirst ? pair % actions : pair / states;
    }

    /** Hears of an entry that is not zero. */
    @FunctionalInterface
    interface Entries {
        void accept(int pair, int successor, double value);
    }

    void forEach(List<NumpyArray> arrays, Entries visitor) {
        for (int part = 0; part < arrays.size(); part++) {
            NumpyArray array = arrays.get(part);
            for (int i = 0; i < array.values().size(); i++) {
                long place = array.places().getLong(i);
                visitor.accept(
                        (int) (place / states) + part * states,
                        (int) (place % states),
                        array.values().getDouble(i));
            }
        }
    }

    String describe(int pair) {
        return "action '" + action(pair) + "' in state '" + state(pair) + "'";
    }
}
