package dev.sojourn.process;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Span;
import dev.sojourn.mdp.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One step of a model as expression trees. Their frame holds the state, the decisions, the random values and then the stage.
 *
 * @param next the value of each variable after the decision's own move
 * @param events none in discrete time
 * @param named the expressions that the model gives names to
 * @param rules for each, the value of every decision
 * @param names of the slots
 * @param spans gives a range for every slot
 */
public record StepFormulas(
        List<Expression> lowest,
        List<Expression> highest,
        Expression allowed,
        List<Draw> random,
        Expression payoff,
        Expression payoffRate,
        List<Expression> next,
        List<Event> events,
        Map<String, Expression> named,
        Map<String, List<Expression>> rules,
        List<String> names,
        Supplier<Span[]> spans) {
    /** The values that have a chance, with each one's chance and the running sum of those. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Distribution(double[] values, double[] chances, double[] sums) {}

    /** A random value. Its distribution is a function of a frame, which it reads only through its inputs. */
    public record Draw(List<Expression> inputs, Function<double[], Distribution> distribution) {}

    /**
     * One of the events that race. Its formulas read the state that the decision's own move leaves.
     *
     * @param changes the new value of each variable that it moves, by position
     */
    public record Event(Expression rate, Expression payoff, Map<Integer, Expression> changes) {}

    public static Optional<StepFormulas> of(Model model) {
        return model instanceof DecisionProcess process
                ? process.dynamics().factorisation().map(Factorisation::formulas)
                : Optional.empty();
    }

    public int firstDecision() {
        return next.size();
    }

    public int firstRandom() {
        return firstDecision() + lowest.size();
    }

    public int stageSlot() {
        return firstRandom() + random.size();
    }
}
