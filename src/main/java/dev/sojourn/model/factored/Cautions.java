package dev.sojourn.model.factored;

import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Variable;
import dev.sojourn.model.tabular.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What in a model's equations is likely not to be meant. */
record Cautions(Equations equations) {
    /** A random value whose likeliest outcome has more than this chance is as good as fixed. */
    private static final double FIXED = 0.999;

    List<String> all(FactoredDefinition expanded) {
        List<String> warnings = new ArrayList<>();
        if (equations.payoff.parts.length + equations.payoffRate.parts.length == 0
                && Arrays.stream(equations.events).allMatch(event -> event.payoff().parts.length == 0)) {
            warnings.add(Table.NO_PAYOFFS);
        }
        List<String> names =
                List.copyOf(FactoredDefinition.orNone(expanded.random()).keySet());
        List<String> fixed = IntStream.range(0, names.size())
                .filter(this::isFixedByRounding)
                .mapToObj(names::get)
                .toList();
        if (!fixed.isEmpty()) {
            warnings.add("'normal' and 'gamma' are rounded to whole numbers, which leaves " + Text.list(fixed)
                    + " only one outcome. Count in smaller units and scale it where it is used, or list its 'values'.");
        }
        return warnings;
    }

    /** Parameters may read the state, so it must be fixed at the start and at both corners, wherever it was meant to vary. */
    private boolean isFixedByRounding(int variable) {
        RandomVariable random = equations.random[variable];
        if (!random.family.isRounded()) {
            return false;
        }
        List<Variable> variables = equations.states.variables();
        List<Boolean> verdicts = Stream.of(
                        equations.initial,
                        variables.stream().mapToInt(Variable::min).toArray(),
                        variables.stream().mapToInt(Variable::max).toArray())
                .flatMap(state -> Stream.of(equations.lowest, equations.highest)
                        .flatMap(decisions -> isFixedAt(random, state, decisions).stream()))
                .toList();
        return !verdicts.isEmpty() && !verdicts.contains(false);
    }

    /** It is empty where the distribution has no spread to lose, or no meaning. */
    private Optional<Boolean> isFixedAt(RandomVariable random, int[] state, Formula[] decisions) {
        double[] frame = Frames.load(state, new double[equations.vocabulary.slots.size()], 0);
        try {
            equations.decide(
                    Arrays.stream(decisions)
                            .mapToInt(end -> (int) end.value(frame))
                            .toArray(),
                    frame);
            double first = random.parameters[0].value(frame);
            double second = random.parameters[1].value(frame);
            if (!(second > 0
                    && Math.abs(first) * Math.max(1, second) < Family.LARGEST_MEAN
                    && (first > 0 || random.family == Family.NORMAL))) {
                return Optional.empty();
            }
            Law law = random.family.law(first, second, (holds, parameter, fix) -> {});
            return Optional.of(law.mass().applyAsDouble((int) Math.round(law.centre())) > FIXED);
        } catch (InvalidInputException undefined) {
            return Optional.empty();
        }
    }
}
