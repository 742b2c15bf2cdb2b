package dev.sojourn.model.factored;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Terms;
import dev.sojourn.process.Factors;
import dev.sojourn.process.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** A term of the payoff. One that reads random values is tabulated, by its mean, over what else it reads. */
final class PayoffTerm {
    final List<StepMatrix> steps;

    private final Formula formula;
    private final Axis[] axes;
    private double[] means = {1};

    private PayoffTerm(Domains domains, Expression term) {
        formula = domains.formula(term);
        steps = Ordering.of(domains, List.of(), formula, 1);
        axes = steps.isEmpty()
                ? new Axis[0]
                : steps.get(steps.size() - 1).step.output().toArray(Axis[]::new);
        if (Axis.size(List.of(axes)) >= Integer.MAX_VALUE - 8) {
            throw new Domains.Unsuited("A term of the payoff reads too many variables together with a random value.");
        }
    }

    /** A term joins another that reads the same random values, decisions if it does, and all its slots. */
    static List<PayoffTerm> all(Domains domains) {
        Vocabulary vocabulary = domains.vocabulary;
        List<Expression> terms = domains.step.payoff().stream()
                .flatMap(part -> Terms.of(part).stream())
                .sorted(Comparator.comparingInt(term -> -term.slots().cardinality()))
                .toList();
        List<List<Expression>> groups = new ArrayList<>();
        for (Expression term : terms) {
            BitSet read = domains.slots(List.of(term));
            groups.stream()
                    .filter(group -> read.stream().allMatch(group.get(0).slots()::get)
                            && read.get(vocabulary.firstDecision, vocabulary.stageSlot)
                                    .equals(group.get(0).slots().get(vocabulary.firstDecision, vocabulary.stageSlot)))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(term), () -> groups.add(new ArrayList<>(List.of(term))));
        }
        return groups.stream()
                .map(group -> new PayoffTerm(domains, Terms.sum(group)))
                .toList();
    }

    /** The expressions through which it reads the state and the decisions. */
    List<Expression> keys() {
        return steps.isEmpty()
                ? List.of(formula.expression())
                : Arrays.stream(axes).flatMap(axis -> axis.keys().stream()).toList();
    }

    void tabulate(Resources resources) {
        for (StepMatrix matrix : steps) {
            Factors.Factor factor = matrix.build(matrix.step.columns);
            resources.reserve(8L * factor.cells());
            double[] before = means;
            double[] after = new double[factor.cells()];
            resources.forEach(
                    factor.blocks().size(),
                    number -> apply(factor, factor.blocks().get(number), before, after));
            means = after;
        }
    }

    private static void apply(Factors.Factor factor, Factors.Block block, double[] before, double[] after) {
        int width = factor.batch().length;
        for (int row = 0; row + 1 < block.start().length; row++) {
            for (int entry = block.start()[row]; entry < block.start()[row + 1]; entry++) {
                for (int column = 0; column < width; column++) {
                    after[(block.first() + row) * width + column] += block.weight()[entry]
                            * before[factor.from()[block.column()[entry]] + factor.batch()[column]];
                }
            }
        }
    }

    /** The sum of some terms for a frame; NaN or a throw if one has no value. */
    static double sum(PayoffTerm[] terms, double[] frame) {
        double sum = 0;
        for (PayoffTerm term : terms) {
            int cell = Axis.cell(term.axes, frame);
            sum += term.steps.isEmpty() ? term.formula.value(frame) : cell < 0 ? Double.NaN : term.means[cell];
        }
        return sum;
    }
}
