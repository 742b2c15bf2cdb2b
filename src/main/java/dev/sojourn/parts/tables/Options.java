package dev.sojourn.parts.tables;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Span;
import dev.sojourn.expression.Terms;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.SharedDecision;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How one part sees a shared decision. It reads that only through a few keys, as in {@code crew == 3}. The values that give
 * the keys their commonest result are one option, and every other value is an option of its own. For one thread.
 */
final class Options {
    final SharedDecision decision;

    private final List<Expression> keys;
    private final List<Formula> formulas;
    private final int[] context;
    private final Span[] spans;
    private final Outcomes outcomes;

    private record Run(int from, int to, DoubleList results) {}

    /** @param spans scratch space, with one for every slot */
    Options(
            SharedDecision decision,
            List<Expression> expressions,
            Decomposition parts,
            Span[] spans,
            Outcomes outcomes) {
        this.decision = decision;
        this.spans = spans;
        this.outcomes = outcomes;
        this.context = IntStream.concat(
                        parts.sharedVariables().intStream(), IntStream.of(parts.reads.formulas.stageSlot()))
                .toArray();
        BitSet hidden = new BitSet();
        hidden.set(0, outcomes.frame.length);
        hidden.clear(decision.slot());
        Arrays.stream(context).forEach(hidden::clear);
        Set<Expression> visible = new LinkedHashSet<>();
        expressions.forEach(expression -> Terms.collectVisible(expression, hidden, parts.reads::isWholeSlot, visible));
        this.keys =
                visible.stream().filter(key -> key.slots().get(decision.slot())).toList();
        this.formulas = keys.stream().map(Outcomes::compile).toList();
    }

    /** A value for each option, in the context that the frame holds. Only those on offer get options of their own. */
    IntList values(int[] offered) {
        Arrays.stream(context).forEach(slot -> spans[slot] = Span.of(outcomes.frame[slot], outcomes.frame[slot]));
        List<Run> runs = new ArrayList<>();
        split(decision.lowest(), decision.highest(), runs);
        Map<DoubleList, Integer> counts = new LinkedHashMap<>();
        runs.forEach(run -> counts.merge(run.results, run.to - run.from + 1, Integer::sum));
        DoubleList commonest =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        IntList values = IntArrayList.of(runs.stream()
                .filter(run -> run.results.equals(commonest))
                .findFirst()
                .orElseThrow()
                .from);
        runs.stream()
                .filter(run -> !run.results.equals(commonest))
                .flatMapToInt(run -> IntStream.rangeClosed(run.from, run.to))
                .filter(value -> Arrays.binarySearch(offered, value) >= 0)
                .forEach(values::add);
        return values;
    }

    /** Halves a range until interval arithmetic shows the keys to be constant on it. That spares each of many parts a look at every value. */
    private void split(int from, int to, List<Run> runs) {
        outcomes.count();
        spans[decision.slot()] = Span.of(from, to);
        if (from == to || keys.stream().allMatch(key -> Span.of(key, spans).width() == 0)) {
            outcomes.frame[decision.slot()] = from;
            DoubleList results =
                    DoubleList.of(formulas.stream().mapToDouble(this::result).toArray());
            if (from == to || results.doubleStream().noneMatch(Double::isNaN)) {
                runs.add(new Run(from, to, results));
                return;
            }
        }
        split(from, from + (to - from) / 2, runs);
        split(from + (to - from) / 2 + 1, to, runs);
    }

    private double result(Formula key) {
        try {
            return key.value(outcomes.frame) + 0.0;
        } catch (InvalidInputException none) {
            return Double.NaN;
        }
    }
}
