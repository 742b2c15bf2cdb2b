package dev.sojourn.mdp;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import java.math.BigInteger;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The states or the actions of a model. Inside, each is a point: one integer per variable. */
public sealed interface Space permits Names, Grid {
    List<Variable> variables();

    /** The point as users see it: a name, or a map from variable names to values. */
    Object describe(int[] point);

    /** The inverse of {@link #describe}. The result means nothing if a fault was reported. */
    int[] read(JsonNode node, Faults faults);

    /** The point as it appears in a message. */
    default String show(int[] point) {
        Object described = describe(point);
        return described instanceof String name ? quote(name) : described.toString();
    }

    default int dimension() {
        return variables().size();
    }

    /** The number of points, which can be far beyond any primitive type. */
    default BigInteger size() {
        return variables().stream().map(v -> BigInteger.valueOf(v.size())).reduce(BigInteger.ONE, BigInteger::multiply);
    }
}
