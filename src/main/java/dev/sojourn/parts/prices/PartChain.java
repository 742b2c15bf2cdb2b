package dev.sojourn.parts.prices;

import dev.sojourn.engine.linear.Chain;
import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.tables.Setup;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The chain of a part's nodes under one policy. It also leaks at an anchor, which keeps its matrix far from singular however
 * near the discount is to 1. Each solve adds a second solution that undoes that leak.
 */
final class PartChain {
    /** Up to so many nodes, elimination is quicker than an iterative method. */
    private static final int FEW_NODES = 150;

    private static final double ACCURACY = 1e-9;

    private final Chain chain;
    private final int nodes;
    private final int anchor;
    private final Setup setup;
    private double entries;

    PartChain(Stage stage, double[] policy, double leak, int anchor, Setup setup) {
        this.nodes = stage.nodes();
        this.chain = new Chain(nodes);
        this.anchor = anchor;
        this.setup = setup;
        double[] weights = new double[nodes];
        IntArrayList reached = new IntArrayList();
        for (int node = 0; node < nodes; node++) {
            int row = node / stage.states();
            for (int i = 0; i < stage.rowCases()[row].length; i++) {
                follow(
                        stage.cases()[stage.rowCases()[row][i]],
                        node % stage.states(),
                        stage.rowChances()[row][i],
                        policy,
                        weights,
                        reached);
            }
            for (int i = 0; i < reached.size(); i++) {
                int next = reached.getInt(i);
                if (next != node && weights[next] > 0) {
                    chain.add(next, (1 - leak) * weights[next]);
                }
                weights[next] = 0;
            }
            entries += reached.size();
            reached.clear();
            chain.endRow(node == anchor ? leak + 1 : leak);
        }
        setup.workspace()
                .memory()
                .check((long) (48 * entries * setup.workspace().team().size()), "the policy of a part");
    }

    private static void follow(
            Stage.Case one, int state, double chance, double[] policy, double[] weights, IntArrayList reached) {
        Choices choices = one.choices();
        for (int choice = choices.first()[state]; choice < choices.first()[state + 1]; choice++) {
            double flow = chance * policy[one.firstChoice() + choice];
            int distribution = choices.ahead()[choice];
            for (int entry = choices.firstEntry()[distribution];
                    flow > 0 && entry < choices.firstEntry()[distribution + 1];
                    entry++) {
                int next = one.offset() + choices.target()[entry];
                if (weights[next] == 0) {
                    reached.add(next);
                }
                weights[next] += flow * choices.chance()[entry];
            }
        }
    }

    private Chain.Solver solver(boolean transposed) {
        setup.allowance().spend(1000 + (nodes <= FEW_NODES ? 20.0 + nodes / 2.0 : 60) * entries);
        Chain.Solver direct = nodes <= FEW_NODES ? chain.eliminate(transposed) : null;
        return direct != null
                ? direct
                : chain.iterate(transposed, setup.workspace().run());
    }

    /** The expected sum of some costs less their mean, relative to the anchor's. */
    double[] relativeValues(double[] costs) {
        Chain.Solver solver = solver(false);
        double[] ones = new double[nodes];
        Arrays.fill(ones, 1);
        double[] total = solver.solve(
                Arrays.stream(costs).map(cost -> cost - costs[anchor]).toArray(), ACCURACY);
        double[] time = solver.solve(ones, ACCURACY);
        double mean = time[anchor] > 0 ? total[anchor] / time[anchor] : 0;
        Arrays.setAll(total, node -> total[node] - mean * time[node]);
        return total;
    }

    /** The discounted share of the steps that a run from a node spends in each. */
    double[] shares(int start, double leak) {
        Chain.Solver solver = solver(true);
        double[] before = solver.solve(unit(start), ACCURACY);
        double[] after = start == anchor ? before : solver.solve(unit(anchor), ACCURACY);
        double rest = Math.max(0, 1 - leak * Arrays.stream(before).sum())
                / Math.max(Double.MIN_NORMAL, Arrays.stream(after).sum());
        return IntStream.range(0, nodes)
                .mapToDouble(node -> Math.max(0, leak * before[node] + rest * after[node]))
                .toArray();
    }

    private double[] unit(int node) {
        double[] unit = new double[nodes];
        unit[node] = 1;
        return unit;
    }
}
