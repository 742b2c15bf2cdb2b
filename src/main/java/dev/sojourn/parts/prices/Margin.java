package dev.sojourn.parts.prices;

import dev.sojourn.engine.Rounding;
import dev.sojourn.parts.tables.Market;
import dev.sojourn.parts.tables.PartTable;
import dev.sojourn.parts.tables.Tables;
import dev.sojourn.parts.tables.Tariff;
import dev.sojourn.parts.tables.Timing;
import dev.sojourn.process.Tails;
import java.util.Arrays;

/** How far rounding, and the outcomes that were cut or left out, can have raised the sum of the parts' optima. */
record Margin(Dual dual, Tails.Cut cut) {

    /** In the criterion's own units. */
    double at(Dual.Point point) {
        Tables tables = dual.tables;
        Timing timing = tables.setup.timing();
        long links = tables.markets.stream().mapToLong(Market::links).max().orElse(0);
        long common = tables.accuracy.longest() + tables.setup.sharedValues() + links + tables.parts.size();
        double perStep = cut.mass() * cut.payoffRange() * timing.largestWeight();
        for (int part = 0; part < tables.parts.size(); part++) {
            PartTable.Accuracy own = tables.parts.get(part).accuracy();
            // An outcome that is left out of an event counts once for each event, and the events' chances add up to at
            // most 1.
            double share = Rounding.ofResidual((int) Math.min(Integer.MAX_VALUE, own.longest() + common))
                    + 2 * (cut.mass() + own.lost() + tables.accuracy.lost());
            perStep += share * size(part, point);
        }
        return perStep * timing.scale() * Math.max(1, timing.stages());
    }

    /** No term of a part's equation is larger than this. */
    private double size(int part, Dual.Point point) {
        PartTable table = dual.tables.parts.get(part);
        double charges = 0;
        for (int stage = 0; stage < dual.solvers.get(part).stages().size(); stage++) {
            for (Stage.Case one : dual.solvers.get(part).stages().get(stage).cases()) {
                charges = Math.max(
                        charges, charges(one.tariff(), point.prices(), dual.firstPrice(stage, one.sharedValue())));
            }
        }
        double values = point.responses().get(part).values().stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        return table.accuracy().largestCost()
                + charges * Math.max(1, table.accuracy().largestUse())
                + 2 * values;
    }

    private static double charges(Tariff tariff, double[] prices, int first) {
        double sum = Arrays.stream(tariff.fixed).map(Math::abs).sum();
        for (int i = 0; i < tariff.link.size(); i++) {
            sum += Math.abs(tariff.factor.getDouble(i) * prices[first + tariff.link.getInt(i)]);
        }
        return sum;
    }
}
