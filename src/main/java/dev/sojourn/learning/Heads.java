package dev.sojourn.learning;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes how each decision follows from a network's outputs. One with few values takes the best score, and others a quantity. */
final class Heads {
    private static final int FEW_VALUES = 4;
    private static final int MOST_NAMES = 256;
    /** What a value's score gains by being the rule's, and by keeping a server at work. */
    private static final double RULE_BONUS = 0.3;

    private static final double WORK_BONUS = 1000;

    /** Under a common switch, a decision starts out a little more on than off. */
    private static final double SWITCHED_BONUS = 0.3;
    /** A model remembers a decision because changing it costs something. Trials that flicker would only learn never to change. */
    private static final double STAY_BONUS = 1.5;

    private static final double OUT_OF_RANGE = 1e6;

    final List<Expression> steps = new ArrayList<>();
    final List<Form.Head> heads = new ArrayList<>();
    /** The outputs of each decision, and then that of their common switch if they have one. */
    final List<List<Integer>> outputs = new ArrayList<>();

    private final Cues cues;
    private final Recipe recipe;
    private final Pilot pilot;
    private final int variables;
    private final int priceSlot;
    private final int firstStep;
    private final BitSet joint;
    private boolean hasServers;

    /** A decision's range, as expressions and as the least and the most that the pilot runs saw. */
    private record Range(Expression lowest, Expression highest, int least, int most, boolean scored) {
        int outputs(Recipe recipe) {
            return !scored ? (recipe.gated() ? 2 : 1) : most - least == 1 ? 1 : most - least + 1;
        }
    }

    Heads(Model model, Recipe recipe, Pilot pilot) {
        this.cues = Cues.of(model);
        this.recipe = recipe;
        this.pilot = pilot;
        this.variables = model.states().dimension();
        this.priceSlot = variables + model.actions().dimension() + 1;
        List<Range> ranges = IntStream.range(0, model.actions().dimension())
                .mapToObj(decision -> range(model, decision))
                .toList();
        int count = 0;
        for (Range range : ranges) {
            outputs.add(IntStream.range(count, count + range.outputs(recipe))
                    .boxed()
                    .toList());
            count += range.outputs(recipe);
        }
        this.joint = cues.testedTogether();
        boolean switched = recipe.gated() && !joint.isEmpty();
        if (switched) {
            outputs.add(List.of(count++));
        }
        this.firstStep = priceSlot + 1 + count;
        for (int decision = 0; decision < ranges.size(); decision++) {
            Range range = ranges.get(decision);
            Form.Head head = range.scored ? scored(decision, range) : quantity(decision, range);
            if (switched && joint.get(decision)) {
                step(Build.choice(
                        Build.less(Build.number(0), output(ranges.size(), 0)), Build.slot(head.value()), range.lowest));
            }
            heads.add(new Form.Head(last(), head.lowest(), head.scores()));
        }
    }

    /** Whether some decisions would have one, in a recipe with switches. */
    boolean hasCommonSwitch() {
        return !joint.isEmpty();
    }

    boolean hasServers() {
        return hasServers;
    }

    boolean hasQuantity() {
        return heads.stream().anyMatch(head -> head.scores().isEmpty());
    }

    private Range range(Model model, int decision) {
        Variable variable = model.actions().variables().get(decision);
        Expression lowest = cues.formulas()
                .map(all -> Form.moved(all.lowest().get(decision), all))
                .orElse(Build.number(variable.min()));
        Expression highest = cues.formulas()
                .map(all -> Form.moved(all.highest().get(decision), all))
                .orElse(Build.number(variable.max()));
        int least = (int) Arrays.stream(pilot.values(lowest)).min().orElseThrow();
        int most = (int) Arrays.stream(pilot.values(highest)).max().orElseThrow();
        boolean named = model.actions() instanceof Names || !variable.symbols().isEmpty() || cues.isLabel(decision);
        boolean fixed = lowest.slots().isEmpty() && highest.slots().isEmpty();
        // A range that reads the state may be wider elsewhere than the pilot runs saw, unless it is a plain yes or no.
        long values = (long) most - least + 1;
        return new Range(
                lowest, highest, least, most, values > 1 && values <= (named ? MOST_NAMES : fixed ? FEW_VALUES : 2));
    }

    private Expression step(Expression value) {
        steps.add(value);
        return Build.slot(firstStep + steps.size() - 1);
    }

    private int last() {
        return firstStep + steps.size() - 1;
    }

    private Expression output(int decision, int place) {
        return Build.slot(priceSlot + 1 + outputs.get(decision).get(place));
    }

    /** Only a decision that {@code allowed} reads is moved by the price. */
    private Expression price(int decision) {
        return cues.mayBeLimited(decision) ? Build.slot(priceSlot) : Build.number(0);
    }

    private Form.Head quantity(int decision, Range range) {
        Expression lowest = step(range.lowest);
        Expression highest = step(range.highest);
        double width = Math.max(1, pilot.mean(Build.minus(range.highest, range.lowest)));
        Expression own = Build.slot(variables + decision);
        Expression centre = recipe.corrects() ? own : Build.plus(lowest, Build.number(recipe.share() * width));
        double scale = recipe.corrects()
                ? Math.max(2, Math.min(width / 4, pilot.deviation(own)))
                : Math.max(1.5, width * Math.min(0.25, recipe.share()));
        // The highest price must reach the lowest value from anywhere.
        Expression push = Build.times(
                price(decision),
                Build.number(Math.max(scale, 4.0 * ((double) range.most - range.least) / Form.HIGHEST_PRICE)));
        Expression asked = Build.plus(centre, Build.times(Build.number(scale), output(decision, 0)));
        Expression value = Trees.apply(Operator.ROUND, recipe.gated() ? asked : Build.minus(asked, push));
        value = Build.max(lowest, Build.min(highest, value));
        step(recipe.gated() ? Build.choice(Build.less(price(decision), output(decision, 1)), value, lowest) : value);
        return new Form.Head(last(), range.least, List.of());
    }

    private Form.Head scored(int decision, Range range) {
        int count = range.most - range.least + 1;
        List<Expression> work = cues.work(decision, range.least, range.most);
        hasServers |= work.stream().anyMatch(one -> !one.slots().isEmpty());
        OptionalInt echo = pilot.echo(decision);
        UnaryOperator<Expression> stays =
                own -> echo.isPresent() ? Build.equal(Build.slot(echo.getAsInt()), own) : Build.number(0);
        List<Integer> scores = new ArrayList<>();
        Expression best = Build.number(0);
        Expression value = Build.number(range.least);
        for (int place = 0; place < count; place++) {
            Expression own = Build.number(range.least + place);
            Expression bonus = step(Build.all(
                    List.of(
                            Build.times(
                                    Build.number(recipe.corrects() ? RULE_BONUS : 0),
                                    Build.equal(Build.slot(variables + decision), own)),
                            Build.number(recipe.gated() && joint.get(decision) && place > 0 ? SWITCHED_BONUS : 0),
                            Build.times(Build.number(recipe.corrects() ? 0 : STAY_BONUS), stays.apply(own)),
                            Build.times(Build.number(recipe.busy() ? WORK_BONUS : 0), work.get(place)),
                            Build.times(
                                    Build.number(-OUT_OF_RANGE),
                                    Build.plus(Build.less(own, range.lowest), Build.less(range.highest, own)))),
                    Build::plus));
            Expression learned =
                    count > 2 ? output(decision, place) : place == 0 ? Build.number(0) : output(decision, 0);
            Expression score =
                    step(Build.minus(Build.plus(learned, bonus), Build.times(Build.number(place), price(decision))));
            scores.add(last());
            value = place == 0 ? value : step(Build.choice(Build.less(best, score), own, value));
            best = place == 0 ? score : place + 1 < count ? step(Build.max(best, score)) : best;
        }
        step(Build.max(range.lowest, Build.min(range.highest, value)));
        return new Form.Head(last(), range.least, scores);
    }
}
