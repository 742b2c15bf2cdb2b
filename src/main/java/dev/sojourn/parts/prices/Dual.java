package dev.sojourn.parts.prices;

import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.tables.Market;
import dev.sojourn.parts.tables.PartTable;
import dev.sojourn.parts.tables.Setup;
import dev.sojourn.parts.tables.Tables;
import dev.sojourn.parts.tables.Tariff;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The sum of the parts' optima, as a function of the prices. There is a price for each link, value of the shared variables and
 * stage. Parts that are alike and meet the same rates are solved once.
 */
final class Dual {
    final Tables tables;
    final List<PartSolver> solvers;
    /** The prices that may be negative. */
    final BitSet signed = new BitSet();

    private final Setup setup;
    /** By stage and value of the shared variables, where its prices begin. */
    private final int[] firstPrice;

    private final int[] kinds;
    private final List<Sweeper> sweepers;

    /** The parts' answers to some prices. */
    @SuppressWarnings("ArrayRecordComponent")
    record Point(double[] prices, double value, double[] slope, List<PartSolver.Response> responses) {}

    /** Hears of one entry of a part's tariff at one stage. */
    @FunctionalInterface
    interface Entry {
        void meet(int rate, int price, double factor);
    }

    private record Question(int kind, DoubleList rates) {}

    Dual(Tables tables) {
        this.tables = tables;
        this.setup = tables.setup;
        int values = setup.sharedValues();
        this.firstPrice = new int[Math.max(1, setup.timing().stages()) * values + 1];
        for (int at = 0; at + 1 < firstPrice.length; at++) {
            Market market = tables.markets.get(setup.context(at / values, at % values));
            int first = firstPrice[at];
            setup.workspace().memory().reserve(Ascent.BYTES_PER_PRICE * market.links(), "the prices of its links");
            market.exact.stream().forEach(link -> signed.set(first + link));
            firstPrice[at + 1] = first + market.links();
        }
        PartSolver[] all = new PartSolver[tables.parts.size()];
        setup.workspace()
                .team()
                .forEach(
                        all.length,
                        (part, member) -> all[part] = setup.timing().hasHorizon()
                                ? new HorizonSolver(tables, part)
                                : new StationarySolver(tables, part));
        this.solvers = List.of(all);
        this.kinds = kinds();
        this.sweepers = setup.workspace().team().each(Sweeper::new);
    }

    private int[] kinds() {
        IdentityHashMap<Choices, Integer> distinct = new IdentityHashMap<>();
        Map<List<Object>, Integer> kinds = new HashMap<>();
        return IntStream.range(0, solvers.size())
                .map(number -> {
                    PartTable part = tables.parts.get(number);
                    List<Integer> choices = part.choices().stream()
                            .map(one -> distinct.computeIfAbsent(one, unseen -> distinct.size()))
                            .toList();
                    List<Boolean> free = tables.markets.stream()
                            .map(market -> market.tariffs.get(number).isFree())
                            .toList();
                    return kinds.computeIfAbsent(
                            List.of(choices, free, part.inRows(), part.start(), part.terminal()),
                            unseen -> kinds.size());
                })
                .toArray();
    }

    int size() {
        return firstPrice[firstPrice.length - 1];
    }

    int firstPrice(int stage, int sharedValue) {
        return firstPrice[stage * setup.sharedValues() + sharedValue];
    }

    Point at(double[] prices, double temperature) {
        Map<Question, Integer> asked = new LinkedHashMap<>();
        List<double[]> rates = IntStream.range(0, solvers.size())
                .mapToObj(part -> rates(part, prices))
                .toList();
        int[] solvedBy = IntStream.range(0, solvers.size())
                .map(part -> asked.computeIfAbsent(
                        new Question(kinds[part], DoubleArrayList.wrap(rates.get(part))), unseen -> part))
                .toArray();
        List<Integer> distinct = List.copyOf(asked.values());
        PartSolver.Response[] responses = new PartSolver.Response[solvers.size()];
        setup.workspace().team().forEach(distinct.size(), (item, member) -> {
            int part = distinct.get(item);
            responses[part] = solvers.get(part).solve(rates.get(part), temperature, sweepers.get(member));
        });
        double value = 0;
        double[] slope = new double[prices.length];
        for (int part = 0; part < responses.length; part++) {
            responses[part] = responses[solvedBy[part]];
            value += responses[part].value();
            double[] usage = responses[part].demand().usage();
            forEachEntry(part, (rate, price, factor) -> slope[price] += factor * usage[rate]);
        }
        setup.allowance().spend(500.0 * responses.length + 100.0 * prices.length);
        return new Point(prices, value, slope, List.of(responses));
    }

    private double[] rates(int part, double[] prices) {
        PartSolver solver = solvers.get(part);
        int last = solver.stages().size() - 1;
        double[] rates = new double
                [solver.places().get(last).rate() + solver.stages().get(last).rates()];
        for (int stage = 0; stage <= last; stage++) {
            for (Stage.Case one : solver.stages().get(stage).cases()) {
                double[] fixed = one.tariff().fixed;
                System.arraycopy(fixed, 0, rates, solver.places().get(stage).rate() + one.firstRate(), fixed.length);
            }
        }
        forEachEntry(part, (rate, price, factor) -> rates[rate] += factor * prices[price]);
        return rates;
    }

    void forEachEntry(int part, Entry entry) {
        PartSolver solver = solvers.get(part);
        int values = setup.sharedValues();
        for (int stage = 0; stage < solver.stages().size(); stage++) {
            for (Stage.Case one : solver.stages().get(stage).cases()) {
                Tariff tariff = one.tariff();
                int firstRate = solver.places().get(stage).rate() + one.firstRate();
                int first = firstPrice[stage * values + one.sharedValue()];
                for (int i = 0; i < tariff.link.size(); i++) {
                    entry.meet(
                            firstRate + tariff.rate.getInt(i),
                            first + tariff.link.getInt(i),
                            tariff.factor.getDouble(i));
                }
            }
        }
    }
}
