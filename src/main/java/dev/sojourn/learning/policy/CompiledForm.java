package dev.sojourn.learning.policy;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.input.InvalidInputException;
import java.util.List;

/** A form with its expressions compiled. It is safe to share between threads. */
public final class CompiledForm {

    public final Form form;
    private final Formula[] features;
    private final Formula[] steps;
    private final Formula[] rule;

    public CompiledForm(Form form) {
        this.form = form;
        this.features = compile(form.features());
        this.steps = compile(form.steps());
        this.rule = compile(form.rule());
    }

    public static Formula[] compile(List<Expression> trees) {
        return trees.stream()
                .map(tree -> new Formula(tree, (what, frame) -> new InvalidInputException("", what)))
                .toArray(Formula[]::new);
    }

    /** Zero where it has none: a feature is a part of a formula, whose own conditions may have skipped it there. */
    public static double value(Formula formula, double[] frame) {
        try {
            return formula.value(frame);
        } catch (InvalidInputException undefined) {
            return 0;
        }
    }

    void rule(double[] frame) {
        for (int i = 0; i < rule.length; i++) {
            frame[form.variables() + i] = value(rule[i], frame);
        }
    }

    void features(double[] frame, float[] into) {
        for (int i = 0; i < features.length; i++) {
            into[i] = (float) value(features[i], frame);
        }
    }

    void steps(double[] frame) {
        for (int i = 0, slot = form.firstStep(); i < steps.length; i++, slot++) {
            frame[slot] = value(steps[i], frame);
        }
    }
}
