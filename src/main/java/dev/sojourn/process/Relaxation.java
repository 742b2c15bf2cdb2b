package dev.sojourn.process;

import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Equations that no policy of a model can beat: they allow all that it does, move alike, and never cost more. A model that is
 * written as equations is its own.
 *
 * @param coordinates what each variable of the equations is in a state of the model. The model's own come first.
 */
public record Relaxation(StepFormulas formulas, List<Coordinate> coordinates) {

    /** A kind of model that has such equations, though it is not written in them. */
    public interface Offered {
        Optional<Relaxation> relaxation();
    }

    public static Optional<Relaxation> of(Model model) {
        return model instanceof Offered kind
                ? kind.relaxation()
                : StepFormulas.of(model).map(formulas -> new Relaxation(formulas, coordinatesOf(model.states())));
    }

    public static List<Coordinate> coordinatesOf(Space states) {
        List<Variable> variables = states.variables();
        return IntStream.range(0, variables.size())
                .mapToObj(i -> new Coordinate(
                        i,
                        variables.get(i).min(),
                        (int) Math.min(Integer.MAX_VALUE, variables.get(i).size()),
                        null))
                .toList();
    }
}
