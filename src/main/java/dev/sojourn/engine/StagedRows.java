package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.mdp.internal.Staging;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a model that are never listed: a sweep takes the expectation in stages, and each state then picks from
 * its menu. The residual of a choice is {@code cost + kept × expectation − value}, which is that of its listed row.
 *
 * @param kept the discount factor
 * @param paid 1, or 0 if costs play no part
 * @param ended the states in which nothing more happens
 * @param policy the one choice of each state, if there is only one
 */
record StagedRows(
        Staging staging,
        Expectation expectation,
        double kept,
        double paid,
        BitSet ended,
        @Nullable Chosen policy) {
    /** The cost of each state's choice, and its cell in the last table, slice after slice. A state that draws its choice has the mean cost, and in place of a cell the complement of its place in {@code draws}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Chosen(double[] cost, int[] cell, List<Draw> draws) {
        double expected(int place, double[] table) {
            if (cell[place] >= 0) {
                return table[cell[place]];
            }
            Draw draw = draws.get(~cell[place]);
            double sum = 0;
            for (int k = 0; k < draw.cells.length; k++) {
                sum += draw.chances[k] * table[draw.cells[k]];
            }
            return sum;
        }

        void spread(int place, double mass, double[] table) {
            if (cell[place] >= 0) {
                table[cell[place]] += mass;
                return;
            }
            Draw draw = draws.get(~cell[place]);
            for (int k = 0; k < draw.cells.length; k++) {
                table[draw.cells[k]] += draw.chances[k] * mass;
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Draw(int[] cells, double[] chances) {}

    /** @param charges what each state pays in place of its cost, if anything */
    StagedRows select(
            IntUnaryOperator choice,
            Int2ObjectMap<Lottery> lotteries,
            double @Nullable [] charges,
            @Nullable Chosen recycled) {
        Chosen chosen = requireNonNullElseGet(
                recycled, () -> new Chosen(new double[staging.states()], new int[staging.states()], new ArrayList<>()));
        expectation.forEachPart((slice, first, end) -> {
            for (int i = first; i < end; i++) {
                int state = staging.state().at(slice, i);
                int position = choice.applyAsInt(state);
                chosen.cost[slice * staging.base().length + i] =
                        charges == null ? paid * staging.cost(slice, i, position) : charges[state];
                chosen.cell[slice * staging.base().length + i] = staging.cell(slice, i, position);
                if (!lotteries.isEmpty() && lotteries.containsKey(state)) {
                    draw(chosen, slice, i, lotteries.get(state), charges == null);
                }
            }
        });
        return new StagedRows(staging, expectation, kept, paid, ended, chosen);
    }

    private void draw(Chosen chosen, int slice, int i, Lottery lottery, boolean pays) {
        int place = slice * staging.base().length + i;
        int[] positions = lottery.positions();
        if (pays) {
            chosen.cost[place] = paid
                    * IntStream.range(0, positions.length)
                            .mapToDouble(k -> lottery.chances()[k] * staging.cost(slice, i, positions[k]))
                            .sum();
        }
        synchronized (chosen.draws) {
            chosen.cell[place] = ~chosen.draws.size();
            chosen.draws.add(new Draw(
                    Arrays.stream(positions)
                            .map(position -> staging.cell(slice, i, position))
                            .toArray(),
                    lottery.chances()));
        }
    }

    /** About how many multiplications a sweep takes, where a vector's count as one. */
    long work(boolean underPolicy) {
        long work = (long) ((underPolicy ? 2 : 4 + staging.meanActions()) * staging.states());
        for (int i = 0; i < staging.stages().size(); i++) {
            Staging.Stage stage = staging.stages().get(i);
            long once = stage.entries() * (1 + stage.batch().length / 6)
                    + (long) (stage.rows() + stage.from().length) * stage.batch().length / 2;
            work += once * (i + 1 == staging.stages().size() ? staging.sliceInput().length : 1);
        }
        return work;
    }

    void sweep(Sweep sweep, List<Scratch> scratches) {
        expectation.apply(sweep.from(), (table, slice, first, end, member) -> {
            if (policy == null) {
                choose(sweep, table, slice, first, end, scratches.get(member));
            } else {
                follow(policy, sweep, table, slice, first, end, scratches.get(member));
            }
        });
    }

    private void choose(Sweep sweep, double[] table, int slice, int first, int end, Scratch scratch) {
        Staging.Layer outer = staging.layers().get(0);
        Staging.Layer inner = staging.layers().size() > 1 ? staging.layers().get(1) : null;
        for (int i = first; i < end; i++) {
            int base = staging.base()[i];
            Staging.Menu menu = outer.menu(slice, i);
            Staging.Menu second = inner == null ? null : inner.menu(slice, i);
            int best = second == null ? best(menu, table, base) : best(menu, second, table, base);
            double cost = staging.cost()[staging.costKey().at(slice, i)]
                    + menu.cost()[best]
                    + (second == null ? 0 : second.cost()[best]);
            int cell = base + menu.offset()[best] + (second == null ? 0 : second.offset()[best]);
            update(sweep, staging.state().at(slice, i), paid * cost, table[cell], best, scratch);
        }
    }

    private void follow(Chosen chosen, Sweep sweep, double[] table, int slice, int first, int end, Scratch scratch) {
        int origin = slice * staging.base().length;
        for (int i = first; i < end; i++) {
            update(
                    sweep,
                    staging.state().at(slice, i),
                    chosen.cost[origin + i],
                    chosen.expected(origin + i, table),
                    0,
                    scratch);
        }
    }

    private void update(Sweep sweep, int state, double cost, double expected, int position, Scratch scratch) {
        boolean over = ended.get(state);
        double here = sweep.from()[state];
        double residual = over ? 0 : cost + (kept * expected - here);
        sweep.to()[state] = here + sweep.step() * (residual - sweep.gain());
        scratch.include(residual);
        int[] choice = sweep.choice();
        if (choice != null) {
            choice[state] = over ? 0 : position;
        }
    }

    private int best(Staging.Menu menu, double[] table, int base) {
        int[] offset = menu.offset();
        double[] cost = menu.cost();
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int k = 0; k < cost.length; k++) {
            double total = paid * cost[k] + kept * table[base + offset[k]];
            if (total < least) {
                least = total;
                best = k;
            }
        }
        return best;
    }

    private int best(Staging.Menu menu, Staging.Menu second, double[] table, int base) {
        int[] offset = menu.offset();
        int[] further = second.offset();
        double[] cost = menu.cost();
        double[] more = second.cost();
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int k = 0; k < cost.length; k++) {
            double total = paid * (cost[k] + more[k]) + kept * table[base + offset[k] + further[k]];
            if (total < least) {
                least = total;
                best = k;
            }
        }
        return best;
    }

    /** Where the mass of each state is one step later, under the policy. */
    void push(double[] mass, double[] next) {
        Chosen chosen = requireNonNull(policy);
        expectation.spread(
                (table, slice, first, end, member) -> {
                    for (int i = first; i < end; i++) {
                        chosen.spread(
                                slice * staging.base().length + i,
                                mass[staging.state().at(slice, i)],
                                table);
                    }
                },
                next);
    }
}
