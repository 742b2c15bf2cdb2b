package dev.sojourn.parts.prices;

import dev.sojourn.parts.tables.Market;
import dev.sojourn.parts.tables.Setup;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bound that some prices prove, and what the parts' solutions were.
 *
 * @param bound no policy of the model costs less
 * @param worth for each link of the equations, and then for each shared decision: how much the bound would fall if the link had one
 *     more unit at every step. It is NaN for a decision that is no budget.
 * @param usualPrices of one unit of each link of the equations, at a typical step
 * @param values by part and stage
 */
public record Priced(double bound, DoubleList worth, DoubleList usualPrices, List<List<double[]>> values) {

    static Priced of(Dual dual, Dual.Point point, double bound) {
        Setup setup = dual.tables.setup;
        int links = setup.parts().links().size();
        double[] weights = new Sensitivity(dual, point).weights();
        double[] worth = new double[links + dual.tables.offers.size()];
        double[] met = new double[worth.length];
        for (int stage = 0; stage < Math.max(1, setup.timing().stages()); stage++) {
            for (int value = 0; value < setup.sharedValues(); value++) {
                Market market = dual.tables.markets.get(setup.context(stage, value));
                for (int i = 0; i < worth.length; i++) {
                    int link = i < links ? i : market.oneValue.getInt(i - links);
                    int price = dual.firstPrice(stage, value) + link;
                    worth[i] += link < 0 ? 0 : weights[price] * point.prices()[price];
                    met[i] += link < 0 ? 0 : weights[price];
                }
            }
        }
        return new Priced(
                bound,
                DoubleList.of(IntStream.range(0, worth.length)
                        .mapToDouble(i -> met[i] > 0 ? worth[i] * setup.timing().scale() : Double.NaN)
                        .toArray()),
                DoubleList.of(IntStream.range(0, links)
                        .mapToDouble(i -> met[i] > 0 ? worth[i] / met[i] : 0)
                        .toArray()),
                point.responses().stream().map(PartSolver.Response::values).toList());
    }
}
