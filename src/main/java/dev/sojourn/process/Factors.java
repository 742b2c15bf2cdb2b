package dev.sojourn.process;

import java.util.Arrays;
import java.util.List;

/**
 * A Bellman step as a series of small sparse matrices, each applied to many columns, and then a choice from a menu.
 *
 * <p>The first stage reads the values of the states, and each later one the table before it. The last table holds the
 * expected value after each decision. That table may be too large to hold, so it is made for one <em>slice</em> of the
 * states at a time. State i of a slice finds its choices at {@code base[i]} plus the offsets of its menus.
 *
 * @param sliceInput where each slice's part of the last stage's input begins; one slice means that nothing is sliced
 * @param state the number of each state
 * @param cost what a state pays whatever it decides, at {@code costKey}
 * @param layers one or two, whose menus list the same actions, and add up
 * @param longestSum the most terms that go into one expectation, over all stages
 * @param mayFault whether there is a NaN or a negative offset, which stands where a formula failed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Factors(
        List<Factor> matrices,
        int[] sliceInput,
        Spread state,
        int[] base,
        Spread costKey,
        double[] cost,
        List<Layer> layers,
        int longestSum,
        boolean mayFault) {
    public int states() {
        return base.length * sliceInput.length;
    }

    public double meanActions() {
        return Arrays.stream(layers.get(0).menus)
                .mapToInt(menu -> menu.cost.length)
                .average()
                .orElse(1);
    }

    /** The cost of the choice at a position, in state i of a slice. */
    public double cost(int slice, int i, int position) {
        double sum = cost[costKey.at(slice, i)];
        for (int layer = 0; layer < layers.size(); layer++) {
            sum += layers.get(layer).menu(slice, i).cost[position];
        }
        return sum;
    }

    /** Its cell in the slice's table. */
    public int cell(int slice, int i, int position) {
        int cell = base[i];
        for (int layer = 0; layer < layers.size(); layer++) {
            cell += layers.get(layer).menu(slice, i).offset[position];
        }
        return cell;
    }

    /** Cell b of a row is the sum, over the row's entries, of {@code weight × input[from[column] + batch[b]]}. */
    public record Factor(int[] from, int[] batch, List<Block> blocks, int rows) {
        public int cells() {
            return rows * batch.length;
        }

        public long entries() {
            return blocks.stream().mapToLong(block -> block.column.length).sum();
        }
    }

    /** Some consecutive rows of a stage. The entries of row {@code first + r} run from {@code start[r]} to {@code start[r + 1]}. */
    public record Block(int first, int[] start, int[] column, double[] weight) {}

    /** A number for each state, as the sum of one for its slice and one for its place there. */
    public record Spread(int[] bySlice, int[] within) {
        public int at(int slice, int i) {
            return bySlice[slice] + within[i];
        }
    }

    /** The choices of a state, in the order in which the model lists them. */
    public record Menu(int[] offset, double[] cost) {}

    /** The menus, and which one each state has. */
    public record Layer(Spread key, int[] menuOf, Menu[] menus) {
        public Menu menu(int slice, int i) {
            return menus[menuOf[key.at(slice, i)]];
        }
    }
}
