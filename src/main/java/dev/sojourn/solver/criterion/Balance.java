package dev.sojourn.solver.criterion;

import dev.sojourn.engine.Digraph;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.graph.Components;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Run;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Balances the flows of a chain that is too large to eliminate, by implicit steps of the forward equation.
 *
 * <p>Where some rates are far slower than others, the slow flows drown in the rounding of the fast ones. So states are
 * grouped into blocks that fast rates hold together. The steps find only the shares within each block, and the small
 * chain between blocks is eliminated (Koury, McAllister and Stewart). A chain without slow rates is one block.
 */
final class Balance {
    /** What may be left of a block's flow out of balance, relative to the fastest rate. */
    private static final double IMBALANCE = 1e-12;

    /** A rate is slow if it is below this share of the fastest. */
    private static final double SLOW = 1e-5;

    private static final int MOST_ROUNDS = 40;

    static final String UNSETTLED =
            "The share of time in each state did not settle, so what is derived from it is rough.";

    private final Layout layout;
    private final IntUnaryOperator choiceOf;
    private final double[] start;
    private final double leak;
    private final IntUnaryOperator blockOf;
    private final Grouping blocks;
    private final double[] share;
    private final Row row = new Row();
    private double[] mass = {1};

    private Balance(Layout layout, IntUnaryOperator choiceOf, double[] start, double leak, @Nullable Components parts) {
        this.layout = layout;
        this.choiceOf = choiceOf;
        this.start = start;
        this.leak = leak;
        this.blockOf = parts == null ? state -> 0 : parts::of;
        this.blocks = new Grouping(start.length, parts == null ? 1 : parts.count(), blockOf);
        this.share = start.clone();
        if (parts != null) {
            Arrays.setAll(share, state -> 1.0 / blocks.size(parts.of(state)));
        }
    }

    /** Weights in proportion to the time spent in each state. */
    static double[] find(Layout layout, IntUnaryOperator choiceOf, double[] start, double leak, Notes notes) {
        Balance balance = new Balance(layout, choiceOf, start, leak, fastBlocks(layout, choiceOf));
        if (!balance.weighBlocks()) {
            balance = new Balance(layout, choiceOf, start, leak, null);
        }
        if (!balance.settle()) {
            notes.warn(UNSETTLED);
        }
        return IntStream.range(0, start.length).mapToDouble(balance::weight).toArray();
    }

    /** The components of the fast rates, or null if the slow ones join none of them. */
    private static @Nullable Components fastBlocks(Layout layout, IntUnaryOperator choiceOf) {
        Chain chain = Chain.of(layout, choiceOf, 0);
        Digraph all = chain.graph(0);
        Digraph quick = chain.graph(SLOW * layout.uniformRate());
        Components fast = new Components(quick);
        for (int state = 0; state < all.size(); state++) {
            for (int edge = 0; edge < all.degree(state); edge++) {
                if (quick.successor(state, edge) < 0 && fast.of(all.successor(state, edge)) != fast.of(state)) {
                    return fast;
                }
            }
        }
        return null;
    }

    private double weight(int state) {
        return mass[blockOf.applyAsInt(state)] * share[state];
    }

    private boolean settle() {
        Run run = layout.workspace().run();
        double shift = layout.leak() > 0 ? 0 : 1e-3 * layout.uniformRate();
        for (int round = 0; round < MOST_ROUNDS && !run.interrupted() && weighBlocks(); round++, shift /= 4) {
            double[] net = new double[share.length];
            Chain within = flows(net, shift);
            if (Arrays.stream(net).map(Math::abs).sum() <= IMBALANCE * layout.uniformRate() * blocks.groups()) {
                return true;
            }
            double[] step = within.iterate(true, run).solve(net, 1e-5);
            Arrays.setAll(share, state -> share[state] + step[state]);
            for (int block = 0; block < blocks.groups() && blocks.groups() > 1; block++) {
                int[] members = blocks.members(block);
                double total =
                        Arrays.stream(members).mapToDouble(this::positiveShare).sum();
                Arrays.stream(members).forEach(state -> share[state] = positiveShare(state) / total);
            }
        }
        return false;
    }

    /** A share of zero would hide its state's ways out of the block. */
    private double positiveShare(int state) {
        return Math.max(share[state], 1e-30);
    }

    /** Finds the mass of each block from the shares within them. Returns false if there are too many to eliminate. */
    private boolean weighBlocks() {
        if (blocks.groups() == 1) {
            return true;
        }
        Chain between = new Chain(blocks.groups());
        double[] fed = new double[blocks.groups()];
        for (int block = 0; block < fed.length; block++) {
            Int2DoubleOpenHashMap out = new Int2DoubleOpenHashMap();
            for (int state : blocks.members(block)) {
                fed[block] += leak * start[state];
                int choice = read(state);
                for (int entry = row.start(choice); entry < row.end(choice); entry++) {
                    out.addTo(blockOf.applyAsInt(row.target(entry)), share[state] * row.rate(entry));
                }
            }
            out.remove(block);
            out.int2DoubleEntrySet().forEach(flow -> between.add(flow.getIntKey(), flow.getDoubleValue()));
            between.endRow(leak);
        }
        Chain.Solver solver = between.eliminate(true);
        mass = solver == null ? mass : solver.solve(fed, 0);
        return solver != null;
    }

    /** Writes the net flow into each state, relative to its block's mass, and returns the chain within the blocks. */
    private Chain flows(double[] net, double shift) {
        Chain within = new Chain(net.length);
        for (int state = 0; state < net.length; state++) {
            int block = blockOf.applyAsInt(state);
            int choice = read(state);
            double lost = leak + shift;
            receive(net, state, leak * (start[state] - weight(state)));
            for (int entry = row.start(choice); entry < row.end(choice); entry++) {
                receive(net, state, -weight(state) * row.rate(entry));
                receive(net, row.target(entry), weight(state) * row.rate(entry));
                if (blockOf.applyAsInt(row.target(entry)) == block) {
                    within.add(row.target(entry), row.rate(entry));
                } else {
                    lost += row.rate(entry);
                }
            }
            within.endRow(lost);
        }
        return within;
    }

    private void receive(double[] net, int state, double flow) {
        double ofBlock = mass[blockOf.applyAsInt(state)];
        net[state] += ofBlock > Double.MIN_NORMAL ? flow / ofBlock : 0;
    }

    private int read(int state) {
        layout.read(state, row);
        return choiceOf.applyAsInt(state);
    }
}
