package dev.sojourn.parts.prices;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.parts.tables.Allowance;
import dev.sojourn.parts.tables.PartTable;
import dev.sojourn.parts.tables.Setup;
import dev.sojourn.parts.tables.Tables;
import dev.sojourn.process.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Searches for the prices that give the highest bound. It climbs a smoothed dual at ever lower temperatures, and after each
 * solves the parts exactly. Any prices give a bound, so the search may be rough, and may be stopped at any time.
 */
public final class PriceSearch {
    private static final double FIRST_TEMPERATURE = 0.2;
    private static final double COOLING = 4;
    private static final int MOST_ROUNDS = 16;

    /** A round may use this share of the allowance that is left. */
    private static final double ROUND_SHARE = 0.35;

    /** A gain of less than this share of the bound is not worth another round. */
    private static final double NEGLIGIBLE = 1e-5;

    /** A climb ends when it gains less than this share of what the smoothing costs. */
    private static final double ROUGH = 1e-3;

    private final Dual dual;
    private final Margin margin;
    private final Setup setup;
    private final DoubleConsumer listener;
    private Optional<Priced> best = Optional.empty();

    /** The listener hears of each better bound. */
    public PriceSearch(Tables tables, Tails.Cut cut, DoubleConsumer listener) {
        this.dual = new Dual(tables);
        this.margin = new Margin(dual, cut);
        this.setup = tables.setup;
        this.listener = listener;
    }

    /** It is empty if it was stopped before the parts were first solved. */
    @SuppressWarnings("EmptyCatch")
    public Optional<Priced> run() {
        try {
            cool();
        } catch (Allowance.Spent stopped) {
            // The best bound so far stands.
        }
        return best;
    }

    private void cool() {
        double[] prices = new double[dual.size()];
        double exact = prove(prices);
        double usualCost = usualCost();
        double temperature = FIRST_TEMPERATURE * usualCost;
        double smoothing = temperature * Math.max(1, setup.timing().stages());
        Allowance allowance = setup.allowance();
        for (int round = 0, idle = 0;
                prices.length > 0 && round < MOST_ROUNDS && idle < 2 && allowance.used() < 1;
                round++) {
            double end = allowance.used() + Math.max(0.1, ROUND_SHARE * (1 - allowance.used()));
            Dual.Point point = new Ascent(dual, prices, temperature, usualCost)
                    .climb(ROUGH * smoothing, () -> allowance.used() < end);
            prices = point.prices();
            double before = exact;
            exact = prove(prices);
            double negligible = NEGLIGIBLE * Math.abs(exact);
            smoothing = Math.abs(exact - point.value()) / COOLING;
            idle = smoothing < negligible
                    ? 2
                    : smoothing < 1000 * negligible && exact - before < negligible ? idle + 1 : 0;
            temperature /= COOLING;
        }
    }

    /** Returns the sum of the parts' optima. */
    private double prove(double[] prices) {
        Dual.Point point = dual.at(prices, 0);
        double value = point.value() * setup.timing().scale();
        double bound = new Bounds(value, value).widen(margin.at(point)).lower();
        if (bound > best.map(Priced::bound).orElse(Double.NEGATIVE_INFINITY)) {
            best = Optional.of(Priced.of(dual, point, bound));
            listener.accept(bound);
        }
        return point.value();
    }

    /** About how much the choices of a part differ in what they are charged for a step. */
    private double usualCost() {
        Tables tables = dual.tables;
        double usual = IntStream.range(1, tables.parts.size())
                .mapToDouble(part -> {
                    PartTable table = tables.parts.get(part);
                    List<Stage> stages = dual.solvers.get(part).stages();
                    return deviation(table.terminal().toDoubleArray()) / stages.size()
                            + Arrays.stream(stages.get(stages.size() / 2).cases())
                                    .mapToDouble(one -> deviation(one.choices().cost()) + deviation(one.tariff().fixed))
                                    .average()
                                    .orElse(0);
                })
                .average()
                .orElse(0);
        return usual > 0 ? usual : 1;
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values)
                .map(value -> Math.abs(value - mean))
                .average()
                .orElse(0);
    }
}
