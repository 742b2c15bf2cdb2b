package dev.sojourn.engine;

import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.Lottery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The factored operator of one decision rule. Its arrays hold the states slice after slice. */
final class FactoredChain extends FactoredOperator {
    private final double[] cost;
    /** The choice's cell in the last table. For a state that draws, it is the complement of its place in {@link #draws}. */
    private final int[] cell;

    private final List<Draw> draws;
    private final AtomicInteger longestDraw;

    @SuppressWarnings("ArrayRecordComponent")
    private record Draw(int[] cells, double[] chances) {}

    /** A chain that has yet to {@link #follow} a rule. */
    FactoredChain(FactoredOperator model) {
        super(model.tables, model.scale, model.ended, model.workspace());
        this.cost = new double[size()];
        this.cell = new int[size()];
        this.draws = new ArrayList<>();
        this.longestDraw = new AtomicInteger();
    }

    private FactoredChain(FactoredChain chain, double[] costs, Workspace workspace) {
        super(chain.tables, chain.scale, chain.ended, workspace);
        this.cost = new double[size()];
        this.cell = chain.cell;
        this.draws = chain.draws;
        this.longestDraw = chain.longestDraw;
        tables.expectation.forEachPart((slice, first, end) -> {
            for (int i = first; i < end; i++) {
                cost[place(slice, i)] = costs[factors.state().at(slice, i)];
            }
        });
    }

    FactoredChain follow(DecisionRule rule) {
        draws.clear();
        tables.expectation.forEachPart((slice, first, end) -> {
            for (int i = first; i < end; i++) {
                int state = factors.state().at(slice, i);
                cost[place(slice, i)] = paid * factors.cost(slice, i, rule.positions()[state]);
                cell[place(slice, i)] = factors.cell(slice, i, rule.positions()[state]);
                if (!rule.lotteries().isEmpty() && rule.lotteries().containsKey(state)) {
                    draw(slice, i, rule.lotteries().get(state));
                }
            }
        });
        return this;
    }

    private void draw(int slice, int i, Lottery lottery) {
        int[] positions = lottery.positions();
        cost[place(slice, i)] = paid
                * IntStream.range(0, positions.length)
                        .mapToDouble(k -> lottery.chances()[k] * factors.cost(slice, i, positions[k]))
                        .sum();
        int[] cells = Arrays.stream(positions)
                .map(position -> factors.cell(slice, i, position))
                .toArray();
        longestDraw.accumulateAndGet(cells.length, Math::max);
        synchronized (draws) {
            cell[place(slice, i)] = ~draws.size();
            draws.add(new Draw(cells, lottery.chances()));
        }
    }

    private int place(int slice, int i) {
        return slice * factors.base().length + i;
    }

    @Override
    void read(Sweep sweep, double[] table, int slice, int first, int end, Scratch scratch) {
        int origin = place(slice, 0);
        for (int i = first; i < end; i++) {
            update(sweep, factors.state().at(slice, i), cost[origin + i], expected(origin + i, table), 0, scratch);
        }
    }

    private double expected(int place, double[] table) {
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

    @Override
    public void push(double[] mass, double[] next) {
        tables.expectation.spread(
                (table, slice, first, end, member) -> {
                    for (int i = first; i < end; i++) {
                        int state = factors.state().at(slice, i);
                        spread(place(slice, i), ended.get(state) ? 0 : discount * mass[state], table);
                    }
                },
                next);
        ended.stream().forEach(state -> next[state] += discount * mass[state]);
    }

    private void spread(int place, double mass, double[] table) {
        if (cell[place] >= 0) {
            table[cell[place]] += mass;
            return;
        }
        Draw draw = draws.get(~cell[place]);
        for (int k = 0; k < draw.cells.length; k++) {
            table[draw.cells[k]] += draw.chances[k] * mass;
        }
    }

    @Override
    public BellmanOperator paying(double[] costs, Workspace within) {
        return new FactoredChain(this, costs, within);
    }

    @Override
    public Function<int[], BellmanOperator> selector() {
        return positions -> this;
    }

    @Override
    int longestSum() {
        return factors.longestSum() + longestDraw.get();
    }

    @Override
    double shareOfChoices() {
        return 1 / factors.meanActions();
    }

    @Override
    public long work() {
        return tables.work(WORK_PER_CHOSEN_STATE);
    }
}
