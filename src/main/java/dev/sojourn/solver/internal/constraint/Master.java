package dev.sojourn.solver.internal.constraint;

import dev.sojourn.solver.internal.FixedPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * The cheapest mixture of the policies found so far, and the prices that make it so. A limit may be exceeded at a price of
 * its own, so that there is a mixture before any policy meets them all.
 *
 * @param weights of the policies
 * @param prices of the limits, per unit of excess
 * @param cost of the mixture, without what it pays for exceeding limits
 */
@SuppressWarnings("ArrayRecordComponent")
record Master(double[] weights, double[] prices, double cost, double[] excess) {
    private static final double MAGNIFIED = 1e4;

    /** A policy with its cost and its excess over each limit. Those are found this many times more roughly than the answer needs. */
    @SuppressWarnings("ArrayRecordComponent")
    record Column(FixedPolicy policy, double cost, double[] excess, double roughness) {}

    /** @param targets the excess that each limit is allowed */
    static Master of(List<Column> columns, double[] targets, double[] highestPrices) {
        // The simplex method is accurate to about 1e-8, so costs are measured from the last policy's, and rows by their
        // size.
        double origin = columns.get(columns.size() - 1).cost;
        int count = columns.size();
        int limits = targets.length;
        double[] scale = IntStream.range(0, limits)
                .mapToDouble(j -> Math.max(
                                Double.MIN_NORMAL,
                                columns.stream()
                                        .mapToDouble(column -> Math.abs(column.excess[j] - targets[j]))
                                        .max()
                                        .orElseThrow())
                        / MAGNIFIED)
                .toArray();
        double unit = Math.max(
                        1e-9 * Math.abs(origin) + Double.MIN_NORMAL,
                        columns.stream()
                                .mapToDouble(column -> Math.abs(column.cost - origin))
                                .max()
                                .orElseThrow())
                / MAGNIFIED;
        unit = count == 1 ? highestPrices[0] * scale[0] : unit;

        ExpressionsBasedModel primal = new ExpressionsBasedModel();
        ExpressionsBasedModel dual = new ExpressionsBasedModel();
        Expression total = primal.addExpression().level(1);
        List<Expression> rows = IntStream.range(0, limits)
                .mapToObj(j -> primal.addExpression().upper(0))
                .toList();
        for (int j = 0; j < limits; j++) {
            dual.addVariable().lower(0).upper(highestPrices[j] * scale[j] / unit);
        }
        var worth = dual.addVariable().weight(1);
        for (Column column : columns) {
            var weight = primal.addVariable().lower(0).weight((column.cost - origin) / unit);
            total.set(weight, 1);
            Expression cut =
                    dual.addExpression().upper((column.cost - origin) / unit).set(worth, 1);
            for (int j = 0; j < limits; j++) {
                rows.get(j).set(weight, (column.excess[j] - targets[j]) / scale[j]);
                cut.set(j, -(column.excess[j] - targets[j]) / scale[j]);
            }
        }
        for (int j = 0; j < limits; j++) {
            rows.get(j).set(primal.addVariable().lower(0).weight(highestPrices[j] * scale[j] / unit), -1);
        }
        Optimisation.Result mixture = primal.minimise();
        Optimisation.Result pricing = dual.maximise();

        double[] weights = IntStream.range(0, count)
                .mapToDouble(i -> Math.max(0, mixture.doubleValue(i)))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        Arrays.setAll(weights, i -> sum > 0 ? weights[i] / sum : i == count - 1 ? 1 : 0);
        double[] prices = new double[limits];
        double[] excess = new double[limits];
        double cost = 0;
        for (int j = 0; j < limits; j++) {
            prices[j] = Math.max(0, pricing.doubleValue(j) * unit / scale[j]);
        }
        for (int i = 0; i < count; i++) {
            cost += weights[i] * columns.get(i).cost;
            for (int j = 0; j < limits; j++) {
                excess[j] += weights[i] * columns.get(i).excess[j];
            }
        }
        return new Master(weights, prices, cost, excess);
    }
}
