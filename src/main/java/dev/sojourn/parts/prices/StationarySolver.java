package dev.sojourn.parts.prices;

import dev.sojourn.parts.tables.Distribution;
import dev.sojourn.parts.tables.PartTable;
import dev.sojourn.parts.tables.Setup;
import dev.sojourn.parts.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.catalina.connector.Response;

/**
 * Policy iteration on one part, from its last solution. The values are relative to one node, so that a discount near 1 costs no
 * digits, and the average is solved as one that is very near. What is proven is the least residual of the true equation.
 */
final class StationarySolver implements PartSolver {
    private static final Sweeper.Place ONLY = new Sweeper.Place(0, 0);
    private static final double VANISHING = 1e-9;
    private static final int MOST_STEPS = 40;

    /** The residuals may differ by this share of the temperature, or by this share of the values. */
    private static final double ROUGH = 1e-3;

    private static final double EXACT = 1e-11;

    private final Setup setup;
    private final Stage stage;
    private final int start;
    private final double leak;
    private double[] values;
    /** A node that is often visited, whose value is kept as it is. */
    private int anchor;

    StationarySolver(Tables tables, int number) {
        PartTable part = tables.parts.get(number);
        List<Distribution> rows = new ArrayList<>(tables.move(part, 0).rows());
        if (!rows.contains(tables.start())) {
            rows.add(tables.start());
        }
        this.setup = tables.setup;
        this.stage = Stage.of(tables, number, 0, rows);
        this.start = rows.indexOf(tables.start()) * part.states() + part.start();
        this.leak =
                setup.timing().meaning().averages() ? VANISHING : setup.timing().leak();
        this.values = new double[stage.nodes()];
        this.anchor = start;
        setup.workspace()
                .memory()
                .reserve(
                        200 + 64L * stage.cases().length + 24L * stage.nodes() + 64L * stage.rates(),
                        "the values of its parts");
    }

    @Override
    public List<Stage> stages() {
        return List.of(stage);
    }

    @Override
    public List<Sweeper.Place> places() {
        return List.of(ONLY);
    }

    @Override
    public Response solve(double[] rates, double temperature, Sweeper sweeper) {
        double[] residuals = residuals(rates, 1 - leak, temperature, sweeper);
        PartChain chain = new PartChain(stage, sweeper.policy, leak, anchor, setup);
        for (int step = 0; step < MOST_STEPS && !isSettled(residuals, temperature); step++) {
            double[] change = chain.relativeValues(residuals);
            Arrays.setAll(change, node -> values[node] + change[node]);
            values = change;
            residuals = residuals(rates, 1 - leak, temperature, sweeper);
            chain = new PartChain(stage, sweeper.policy, leak, anchor, setup);
        }
        double[] shares = chain.shares(start, leak);
        Sweeper.Demand demand = new Sweeper.Demand(rates.length);
        sweeper.forward(stage, ONLY, shares, 0, values, demand);
        double mean = 0;
        for (int node = 0; node < shares.length; node++) {
            mean += shares[node] * residuals[node];
            anchor = shares[node] > 2 * shares[anchor] ? node : anchor;
        }
        return new Response(
                temperature > 0 ? mean + leak * values[start] : proven(rates, sweeper), demand, List.of(values));
    }

    private double[] residuals(double[] rates, double discount, double temperature, Sweeper sweeper) {
        setup.allowance().spend(stage.work());
        double[] residuals = sweeper.back(stage, ONLY, rates, values, discount, temperature);
        Arrays.setAll(residuals, node -> residuals[node] - values[node]);
        return residuals;
    }

    private boolean isSettled(double[] residuals, double temperature) {
        DoubleSummaryStatistics range = Arrays.stream(residuals).summaryStatistics();
        double largest = Math.abs(range.getMax())
                + 1e-3 * Arrays.stream(values).map(Math::abs).max().orElseThrow();
        return range.getMax() - range.getMin() <= Math.max(ROUGH * temperature, EXACT * largest);
    }

    /** Whatever the values are, no policy costs less at a step than the least residual. */
    private double proven(double[] rates, Sweeper sweeper) {
        double[] residuals = residuals(rates, setup.timing().discount(), 0, sweeper);
        return Arrays.stream(residuals).min().orElseThrow() + setup.timing().leak() * values[start];
    }
}
