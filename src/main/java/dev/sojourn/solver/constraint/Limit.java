package dev.sojourn.solver.constraint;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;

/** A limit on a measure. Its excess is by how much a value lies on the wrong side. */
public record Limit(String measure, double bound, boolean atMost) {
    double sign() {
        return atMost ? 1 : -1;
    }

    /** The limit that makes an equality of this one. */
    Limit opposite() {
        return new Limit(measure, bound, !atMost);
    }

    double excess(double value) {
        return sign() * (value - bound);
    }

    double greatestExcess(Bounds value) {
        return excess(atMost ? value.upper() : value.lower());
    }

    String describe() {
        return quote(measure) + (atMost ? " at most " : " at least ") + Text.number(bound);
    }
}
