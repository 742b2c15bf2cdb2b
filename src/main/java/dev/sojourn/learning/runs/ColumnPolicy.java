package dev.sojourn.learning.runs;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.columns.ColumnProgram;
import dev.sojourn.expression.columns.Lanes;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.Network;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Decides in every lane at once, as {@link NetworkChooser} does in one state. Each block of lanes has its own weights. */
final class ColumnPolicy {
    /** A float this near a whole number is taken for it. */
    private static final double WHOLE = 1e-4;

    final float[][] features;

    private final Form form;
    private final Lanes lanes;
    private final float[][] frame;
    private final int firstDecision;
    private final ColumnProgram reading;
    private final float[][] inputs;
    private final float[][] outputs;
    private final Layer[] layers;
    private final float[] price = new float[Lanes.COUNT];
    private final float[] enough = new float[Lanes.COUNT];
    private final ColumnProgram deciding;
    private final float[][] decisions;
    private final float[] allowed;
    private final boolean limited;

    @SuppressWarnings("ArrayRecordComponent")
    private record Layer(float[][] in, int firstWeight, float[][] out, boolean rectified) {}

    ColumnPolicy(StepFormulas formulas, Form form, Lanes lanes, float[][] frame) {
        this.form = form;
        this.lanes = lanes;
        this.frame = frame;
        this.firstDecision = formulas.firstDecision();
        List<float[]> own = new ArrayList<>(List.of(frame).subList(0, firstDecision));
        own.addAll(Collections.nCopies(form.heads().size(), new float[Lanes.COUNT]));
        own.addAll(List.of(frame[formulas.stageSlot()], price));
        this.reading = new ColumnProgram(lanes, own::get);
        for (int i = 0; i < form.rule().size(); i++) {
            own.set(firstDecision + i, reading.column(form.rule().get(i)));
        }
        this.features = reading.columns(form.features());
        this.inputs = new float[features.length][Lanes.COUNT];
        this.outputs = new float[form.network().outputs()][Lanes.COUNT];
        own.addAll(List.of(outputs));
        this.layers = form.network().parts().stream().flatMap(this::layers).toArray(Layer[]::new);
        this.deciding = new ColumnProgram(lanes, own::get);
        // A step that no output moves is worked out once, and not at every price.
        BitSet moved = new BitSet();
        moved.set(form.priceSlot(), form.firstStep());
        for (Expression step : form.steps()) {
            moved.set(own.size(), step.slots().intersects(moved));
            own.add((moved.get(own.size()) ? deciding : reading).column(step));
        }
        this.decisions =
                form.heads().stream().map(head -> own.get(head.value())).toArray(float[][]::new);
        Expression condition = form.isBareRule() ? alsoInRange(formulas) : formulas.allowed();
        this.allowed = deciding.column(Build.substituting(
                condition,
                slot -> Build.slot(
                        slot < firstDecision
                                ? slot
                                : slot == formulas.stageSlot()
                                        ? form.stageSlot()
                                        : form.heads().get(slot - firstDecision).value())));
        this.limited = !condition.equals(Expression.Literal.TRUE);
    }

    /** A network's heads keep each decision whole and in its range, but a rule need not. */
    private static Expression alsoInRange(StepFormulas formulas) {
        List<Expression> slips = new ArrayList<>();
        for (int i = 0; i < formulas.lowest().size(); i++) {
            Expression value = Build.slot(formulas.firstDecision() + i);
            Expression whole = Trees.apply(Operator.ROUND, value);
            slips.add(Build.less(whole, formulas.lowest().get(i)));
            slips.add(Build.less(formulas.highest().get(i), whole));
            slips.add(Build.less(Build.number(WHOLE), Trees.apply(Operator.ABS, Build.minus(value, whole))));
        }
        return Build.choice(Build.all(slips, Build::plus), Expression.Literal.FALSE, formulas.allowed());
    }

    private Stream<Layer> layers(Network.Part part) {
        float[][] in = part.inputs().stream().map(input -> inputs[input]).toArray(float[][]::new);
        float[][] out = part.outputs().stream().map(output -> outputs[output]).toArray(float[][]::new);
        float[][] hidden = new float[part.hidden()][Lanes.COUNT];
        return Stream.of(
                        new Layer(in, part.firstWeight(), out, false),
                        new Layer(in, part.hiddenLayer(), hidden, true),
                        new Layer(hidden, part.lastLayer(), out, false))
                .limit(part.hidden() == 0 ? 1 : 3);
    }

    /** Writes the decisions into the frame, and returns whether all are allowed. */
    boolean decide(Weights[] trials) {
        reading.run();
        for (int i = 0; i < features.length; i++) {
            lanes.standardise(features[i], trials[0].means()[i], trials[0].scales()[i], Network.LIMIT, inputs[i]);
        }
        for (float[] output : outputs) {
            Arrays.fill(output, 0);
        }
        for (Layer layer : layers) {
            for (int trial = 0; trial < trials.length; trial++) {
                lanes.layer(
                        layer.in,
                        trials[trial].values(),
                        layer.firstWeight,
                        layer.out,
                        trial * Lanes.BLOCK,
                        layer.rectified);
            }
        }
        deciding.run();
        boolean all = !limited || allAllowed() || (!form.isBareRule() && priced());
        for (int i = 0; i < decisions.length; i++) {
            System.arraycopy(decisions[i], 0, frame[firstDecision + i], 0, Lanes.COUNT);
        }
        return all;
    }

    boolean isAllowed(int lane) {
        return allowed[lane] != 0;
    }

    private boolean allAllowed() {
        for (float one : allowed) {
            if (one == 0) {
                return false;
            }
        }
        return true;
    }

    private boolean priced() {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            enough[lane] = 1 - allowed[lane];
        }
        for (float step = 0.5f, halvings = 0; halvings < Form.HALVINGS; halvings++, step /= 2) {
            tryPrices(step);
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                enough[lane] -= enough[lane] > 0 ? step * allowed[lane] : 0;
            }
        }
        tryPrices(0);
        Arrays.fill(price, 0);
        return allAllowed();
    }

    private void tryPrices(float below) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            price[lane] = Form.price(enough[lane] - below);
        }
        deciding.run();
    }

    /** In operations on whole columns. */
    int work() {
        return reading.size()
                + features.length
                + form.network().products() / 2
                + deciding.size() * (limited && !form.isBareRule() ? Form.HALVINGS : 1);
    }
}
