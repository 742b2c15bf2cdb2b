package dev.sojourn.testing;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** Models whose states cannot be listed. */
public final class LargeModels {
    public static final String WAREHOUSE = """
            {kind: factored, constants: {shelf: 12, echelon: 200, "need[i in 1..10]": "max(0, shelf - shop[i])",
                                         needed: "sum(i in 1..10, need[i])", shipped: "sum(i in 1..10, ship[i])"},
             variables: {held: {min: 0, max: 200, initial: 60}, due: {min: 0, max: 100, initial: 50}, "shop[i in 1..10]": {min: 0, max: 30, initial: 8}},
             decisions: {buy: {min: 0, max: 100}, "ship[i in 1..10]": {min: 0, max: "30 - shop[i]"}}, allowed: shipped <= held,
             random: {"demand[i in 1..10]": {poisson: 5}},
             cost: "0.5 * (held - shipped) + sum(i in 1..10, max(shop[i] - demand[i], 0) + 9 * max(demand[i] - shop[i], 0))",
             next: {held: "min(200, held - shipped + due)", due: buy, "shop[i in 1..10]": "max(shop[i] - demand[i], 0) + ship[i]"},
             rules: {orderUpTo: {buy: "max(0, min(100, echelon - held - due - sum(i in 1..10, shop[i])))",
                                 "ship[i in 1..10]": "needed <= held ? need[i] : floor(need[i] * held / needed)"}}}""";

    /** Twelve items share a truck, whose room no random order keeps to. */
    public static final String TRUCK = """
            {kind: factored, variables: {"stock[i in 1..12]": {min: 0, max: 20}}, decisions: {"order[i in 1..12]": {min: 0, max: "20 - stock[i]"}},
             allowed: "sum(i in 1..12, order[i]) <= 14", random: {"demand[i in 1..12]": {poisson: 1}},
             cost: "sum(i in 1..12, 0.3 * max(stock[i] + order[i] - demand[i], 0) + 5 * max(demand[i] - stock[i] - order[i], 0))",
             next: {"stock[i in 1..12]": "max(stock[i] + order[i] - demand[i], 0)"}}""";

    private LargeModels() {}

    /** Machines wear at their own pace, and one crew renews one a step. */
    public static String machines(int count) {
        return """
                {kind: factored, constants: {loss: [0, 1, 3, 6, 12]}, variables: {"wear[i in 1..%1$d]": {min: 0, max: 4}},
                 decisions: {crew: {min: 0, max: %1$d}}, random: {"shock[i in 1..%1$d]": {binomial: [1, "(1 + 4 * i / %1$d) / %1$d"]}},
                 cost: "(crew > 0 ? 2 + crew %% 7 : 0) + sum(i in 1..%1$d, (0.5 + i %% 4 / 2) * loss[wear[i]])",
                 next: {"wear[i in 1..%1$d]": "crew == i ? 0 : min(4, wear[i] + shock[i])"}}""".formatted(count);
    }

    /** An instance of Temizoz and others, with a mean demand of 5. Orders and the position are cut at newsvendor quantiles. */
    public static String lostSales(boolean poisson, int penalty, int lead) {
        IntFunction<DiscreteDistribution> demand =
                periods -> poisson ? PoissonDistribution.of(5.0 * periods) : PascalDistribution.of(periods, 1 / 6.0);
        IntUnaryOperator quantile =
                periods -> demand.apply(periods).inverseCumulativeProbability(penalty / (penalty + 1.0));
        return """
                {kind: factored, constants: {lead: %d, most: %d, top: %d, position: "stock + sum(i in 1..lead - 1, due[i])"},
                 variables: {stock: {min: 0, max: top}, "due[i in 1..lead - 1]": {min: 0, max: most}},
                 decisions: {order: {min: 0, max: "max(0, min(most, top - position))"}}, random: {demand: {%s: 5}},
                 cost: "max(stock - demand, 0) + %d * max(demand - stock, 0)",
                 next: {stock: "min(top, max(stock - demand, 0) + due[1])", "due[i in 1..lead - 1]": "i == lead - 1 ? order : due[i + 1]"}}""".formatted(
                        lead,
                        quantile.applyAsInt(1),
                        quantile.applyAsInt(lead + 1),
                        poisson ? "poisson" : "geometric",
                        penalty);
    }
}
