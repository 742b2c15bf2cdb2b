package dev.sojourn.learning.policy;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.mdp.Model;
import dev.sojourn.process.StepFormulas;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All of a learned policy but its numbers. The expressions read one frame: the state, the action of the rule that is corrected,
 * the stage, a price, the network's outputs, and then the result of each step so far.
 *
 * <p>The price is 0 unless the action is not allowed. Raising it pushes every limited decision towards its lowest value.
 *
 * @param features the network's inputs, which read no further than the stage
 * @param steps lead from the outputs to the decisions
 * @param corrects whether it needs the action of a rule
 * @param rule that rule's value for each decision; none if it has no equations, and must be asked
 */
public record Form(
        int variables,
        List<Expression> features,
        Network network,
        List<Expression> steps,
        List<Head> heads,
        boolean corrects,
        List<Expression> rule) {
    /** So high a price pushes any output to its end. */
    public static final float HIGHEST_PRICE = 64;
    /** The least price that makes an action allowed is found by so many halvings. */
    public static final int HALVINGS = 8;

    /**
     * Where one decision is found in the frame.
     *
     * @param scores the place of the score of each value from {@code lowest} on; none if the decision is a quantity
     */
    public record Head(int value, int lowest, List<Integer> scores) {}

    /** The form that only repeats a rule. */
    public static Form of(Model model, List<Expression> rule) {
        int variables = model.states().dimension();
        List<Head> heads = IntStream.range(0, model.actions().dimension())
                .mapToObj(decision -> new Head(variables + decision, 0, List.of()))
                .toList();
        return new Form(variables, List.of(), new Network(0, 0, List.of()), List.of(), heads, true, rule);
    }

    /** A formula of a model that reads no random value, moved to a form's frame. The two differ only in where the stage is. */
    public static Expression moved(Expression formula, StepFormulas formulas) {
        return Build.substituting(formula, slot -> Build.slot(Math.min(slot, formulas.firstRandom())));
    }

    public boolean isBareRule() {
        return network.outputs() == 0;
    }

    public boolean asksRule() {
        return corrects && rule.isEmpty();
    }

    public boolean readsStage() {
        return Stream.of(rule, features, steps)
                .flatMap(List::stream)
                .anyMatch(tree -> tree.slots().get(stageSlot()));
    }

    public int stageSlot() {
        return variables + heads.size();
    }

    public int priceSlot() {
        return stageSlot() + 1;
    }

    public int firstOutput() {
        return priceSlot() + 1;
    }

    public int firstStep() {
        return firstOutput() + network.outputs();
    }

    public int frameSize() {
        return firstStep() + steps.size();
    }

    /** The price at a place from 0 to 1 in the search. Small ones lie closer together. */
    public static float price(float place) {
        return HIGHEST_PRICE * place * place * place * place;
    }
}
