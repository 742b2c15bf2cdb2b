package dev.sojourn.parts.prices;

import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.tables.Distribution;
import dev.sojourn.parts.tables.PartTable;
import dev.sojourn.parts.tables.Tables;
import dev.sojourn.parts.tables.Tariff;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * One step of one part. Its values are kept by <em>node</em>: a state of the part, and a row from which the shared variables are
 * about to be drawn. Values of those that mean the same to the part, and have no price, are one <em>case</em>.
 *
 * @param rowCases for each row the cases that it leads to, and {@code rowChances} their chances
 * @param rates how many its cases have in all, and likewise {@code choices}
 * @param work about the nanoseconds of one pass
 */
@SuppressWarnings("ArrayRecordComponent")
record Stage(Case[] cases, int[][] rowCases, double[][] rowChances, int states, int rates, int choices, double work) {

    /** @param offset of the nodes that its choices lead to */
    record Case(Choices choices, int offset, Tariff tariff, int sharedValue, int firstRate, int firstChoice) {}

    private record Free(int table, int offset) {}

    static Stage of(Tables tables, int number, int stage, List<Distribution> rows) {
        PartTable part = tables.parts.get(number);
        IntList rowOf = tables.move(part, stage).rowOf();
        int[] caseOf = new int[rowOf.size()];
        IdentityHashMap<Choices, Integer> distinct = new IdentityHashMap<>();
        Map<Free, Integer> free = new HashMap<>();
        List<Case> cases = new ArrayList<>();
        int rates = 0;
        int choices = 0;
        double work = 0;
        for (int value : rows.stream()
                .flatMapToInt(row -> row.targets().intStream())
                .distinct()
                .sorted()
                .toArray()) {
            int context = tables.setup.context(stage, value);
            Choices own = part.choices().get(context);
            Tariff tariff = tables.markets.get(context).tariffs.get(number);
            int offset = rowOf.getInt(value) * own.states();
            caseOf[value] = tariff.isFree()
                    ? free.computeIfAbsent(
                            new Free(distinct.computeIfAbsent(own, unseen -> distinct.size()), offset),
                            unseen -> cases.size())
                    : cases.size();
            if (caseOf[value] == cases.size()) {
                cases.add(new Case(own, offset, tariff, value, rates, choices));
                rates += tariff.fixed.length;
                choices += own.cost().length;
                work += 40 + own.target().length + (6.0 + own.useCount()) * own.cost().length;
            }
        }
        List<Int2DoubleMap> weights =
                rows.stream().map(row -> byCase(row, caseOf)).toList();
        return new Stage(
                cases.toArray(Case[]::new),
                weights.stream().map(row -> row.keySet().toIntArray()).toArray(int[][]::new),
                weights.stream().map(row -> row.values().toDoubleArray()).toArray(double[][]::new),
                part.states(),
                rates,
                choices,
                work + weights.stream().mapToDouble(Map::size).sum() * part.states() / 2);
    }

    private static Int2DoubleMap byCase(Distribution row, int[] caseOf) {
        Int2DoubleLinkedOpenHashMap weights = new Int2DoubleLinkedOpenHashMap();
        for (int i = 0; i < row.targets().size(); i++) {
            weights.addTo(caseOf[row.targets().getInt(i)], row.chances().getDouble(i));
        }
        return weights;
    }

    int nodes() {
        return rowCases.length * states;
    }
}
