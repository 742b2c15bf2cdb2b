package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import java.util.stream.IntStream;

/**
 * The plateaus of a component: sets of neighbouring nodes whose values are all but equal, and between which moves cost nothing.
 *
 * <p>A policy can dawdle on a plateau, such as a safe corner of a slippery grid, for 10^30 steps and more. That magnifies
 * any rounding error in a step beyond use. But a vector that is exactly level there has no error at all. So the lower
 * bound is sought with each plateau merged into one node. That only adds to what a policy can do, and so the bound holds.
 */
final class Plateaus {
    private final int[] parent;

    /** @param flatness how far apart two neighbours may be, as a share of their values */
    Plateaus(Jumps jumps, Quotient quotient, double[] values, double flatness) {
        FlatRows rows = quotient.rows;
        parent = IntStream.range(0, quotient.nodes()).toArray();
        for (int node = 0; node < parent.length; node++) {
            for (int k = rows.firstChoice(node); k < rows.firstChoice(node + 1); k++) {
                int end = jumps.isFree(quotient.origin[k]) ? rows.firstEntry(k + 1) : 0;
                for (int entry = rows.firstEntry(k); entry < end; entry++) {
                    int next = rows.target(entry);
                    if (next < parent.length
                            && Math.abs(values[next] - values[node]) <= flatness * Math.abs(values[node])) {
                        parent[of(next)] = of(node);
                    }
                }
            }
        }
    }

    /** The node that stands for the plateau of another. */
    int of(int node) {
        int root = node;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
