package dev.sojourn.format.explicit;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Region;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The variables of each numbered state, from a {@code .sta} file. */
final class Valuations {
    private static final Pattern ROW = Pattern.compile("(\\d+)\\s*:\\s*\\((.*)\\)");

    private final int[][] points;
    private final Object2IntMap<int[]> numbers = new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);
    private final BitSet truths = new BitSet();
    private final List<String> names = new ArrayList<>();
    private final Grid grid;

    Valuations(SourceFile file, int states) {
        points = new int[states][];
        Lines.read(file, lines -> {
            if (!lines.nextData() || !lines.text().matches("\\(.+\\)")) {
                throw lines.fault("Expected the variables, such as (x,y), but found " + quote(lines.text()) + ".");
            }
            names.addAll(
                    List.of(lines.text().substring(1, lines.text().length() - 1).split("\\s*,\\s*", -1)));
            while (lines.nextData()) {
                read(lines);
            }
        });
        if (numbers.size() < states || names.stream().distinct().count() < names.size()) {
            throw file.malformed(
                    0,
                    0,
                    "The file describes " + numbers.size() + " distinct states, of " + states
                            + ". List each once, under distinct variables.");
        }
        grid = new Grid(IntStream.range(0, names.size())
                .mapToObj(i -> {
                    IntSummaryStatistics values =
                            Arrays.stream(points).mapToInt(point -> point[i]).summaryStatistics();
                    return truths.get(i) && values.getMin() >= 0 && values.getMax() <= 1
                            ? Variable.logical(names.get(i))
                            : Variable.of(names.get(i), values.getMin(), values.getMax());
                })
                .toList());
    }

    private void read(Lines lines) {
        Matcher row = ROW.matcher(lines.text());
        String[] values = row.matches() ? row.group(2).strip().split("\\s*,\\s*", -1) : new String[0];
        if (values.length != names.size()) {
            throw lines.fault("Expected a state with " + names.size() + " values, such as 0:(1,true), but found "
                    + quote(lines.text()) + ".");
        }
        int[] point = new int[values.length];
        for (int i = 0; i < point.length; i++) {
            boolean truth = values[i].equals("true") || values[i].equals("false");
            truths.set(i, truth || truths.get(i));
            point[i] = truth
                    ? (values[i].equals("true") ? 1 : 0)
                    : values[i].startsWith("-")
                            ? -lines.index(values[i].substring(1), Integer.MAX_VALUE)
                            : lines.index(values[i], Integer.MAX_VALUE);
        }
        int state = lines.index(row.group(1), points.length);
        if (points[state] != null) {
            throw lines.fault("State " + state + " is described twice. Remove one.");
        }
        points[state] = point;
        numbers.put(point, state);
    }

    /** A model of numbered states, as one whose states have these variables. */
    EnumerableModel on(EnumerableModel numbered) {
        Map<String, Predicate<int[]>> labels = new LinkedHashMap<>();
        numbered.labels().forEach((name, label) -> labels.put(name, state -> label.test(new int[] {numberOf(state)})));
        return DecisionProcess.of(numbered)
                .listedBy(plain -> new Translator(plain.lister()))
                .over(Region.reachableFrom(points[numbered.initialState()[0]], grid))
                .asking(plain -> plain.labelling(labels));
    }

    private int numberOf(int[] state) {
        int number = numbers.getOrDefault(state, -1);
        if (number < 0) {
            throw new InvalidInputException(
                    "/state", "The model has no state " + grid.show(state) + ". Give one that its .sta file lists.");
        }
        return number;
    }

    private final class Translator extends ForwardingSink implements EnumerableModel.Lister {
        private final EnumerableModel.Lister numbered;
        private final int[] number = new int[1];

        Translator(EnumerableModel.Lister numbered) {
            this.numbered = numbered;
        }

        @Override
        public void list(int[] state, ChoiceSink sink) {
            forwardTo(sink);
            number[0] = numberOf(state);
            numbered.list(number, this);
        }

        @Override
        public void to(int[] successor, double weight) {
            super.to(points[successor[0]], weight);
        }
    }
}
