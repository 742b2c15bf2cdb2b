package dev.sojourn.model.factored;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.mdp.internal.Resources;
import dev.sojourn.mdp.internal.Staging;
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
        List<Expression> terms = Arrays.stream(domains.equations.payoff.parts)
                .flatMap(part -> Terms.of(part.expression()).stream())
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
            Staging.Stage stage = matrix.build(matrix.step.columns);
            resources.reserve(8L * stage.cells());
            double[] before = means;
            double[] after = new double[stage.cells()];
            resources.forEach(
                    stage.blocks().size(), number -> apply(stage, stage.blocks().get(number), before, after));
            means = after;
        }
    }

    private static void apply(Staging.Stage stage, Staging.Block block, double[] before, double[] after) {
        int width = stage.batch().length;
        for (int row = 0; row + 1 < block.start().length; row++) {
            for (int entry = block.start()[row]; entry < block.start()[row + 1]; entry++) {
                for (int column = 0; column < width; column++) {
                    after[(block.first() + row) * width + column] +=
                            block.weight()[entry] * before[stage.from()[block.column()[entry]] + stage.batch()[column]];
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
