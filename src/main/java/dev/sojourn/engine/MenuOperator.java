package dev.sojourn.engine;

import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.process.Factors;
import java.util.BitSet;
import java.util.function.Function;

/** The factored operator over all choices: each state picks the best entry of its menu. */
final class MenuOperator extends FactoredOperator {
    private final double meanActions;

    MenuOperator(FactoredTables tables, TimeScale scale, BitSet ended, Workspace workspace) {
        super(tables, scale, ended, workspace);
        this.meanActions = factors.meanActions();
    }

    @Override
    void read(Sweep sweep, double[] table, int slice, int first, int end, Scratch scratch) {
        Factors.Layer outer = factors.layers().get(0);
        Factors.Layer inner = factors.layers().size() > 1 ? factors.layers().get(1) : null;
        for (int i = first; i < end; i++) {
            int base = factors.base()[i];
            Factors.Menu menu = outer.menu(slice, i);
            Factors.Menu second = inner == null ? null : inner.menu(slice, i);
            int best = second == null ? best(menu, table, base) : best(menu, second, table, base);
            double cost = factors.cost()[factors.costKey().at(slice, i)]
                    + menu.cost()[best]
                    + (second == null ? 0 : second.cost()[best]);
            int cell = base + menu.offset()[best] + (second == null ? 0 : second.offset()[best]);
            update(sweep, factors.state().at(slice, i), paid * cost, table[cell], best, scratch);
        }
    }

    private int best(Factors.Menu menu, double[] table, int base) {
        int[] offset = menu.offset();
        double[] cost = menu.cost();
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int k = 0; k < cost.length; k++) {
            double total = paid * cost[k] + discount * table[base + offset[k]];
            if (total < least) {
                least = total;
                best = k;
            }
        }
        return best;
    }

    private int best(Factors.Menu menu, Factors.Menu second, double[] table, int base) {
        int[] offset = menu.offset();
        int[] further = second.offset();
        double[] cost = menu.cost();
        double[] more = second.cost();
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int k = 0; k < cost.length; k++) {
            double total = paid * (cost[k] + more[k]) + discount * table[base + offset[k] + further[k]];
            if (total < least) {
                least = total;
                best = k;
            }
        }
        return best;
    }

    @Override
    public Function<int[], BellmanOperator> selector() {
        FactoredChain chain = new FactoredChain(this);
        return positions -> chain.follow(DecisionRule.of(positions));
    }

    @Override
    public BellmanOperator paying(double[] costs, Workspace within) {
        throw new IllegalStateException("Only a policy has one cost in each state.");
    }

    @Override
    public void push(double[] mass, double[] next) {
        throw new IllegalStateException("Only a policy moves mass.");
    }

    @Override
    int longestSum() {
        return factors.longestSum();
    }

    @Override
    double shareOfChoices() {
        return 1;
    }

    @Override
    public long work() {
        return tables.work(4 + meanActions);
    }
}
