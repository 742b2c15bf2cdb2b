package dev.sojourn.mdp;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Tag;
import dev.sojourn.input.Union;
import java.util.List;

/** What a policy is judged by. */
public sealed interface Criterion {
    Union<Criterion> TYPES = new Union<>(Criterion.class, "type", List.of(Average.class));

    default String type() {
        return Union.tagOf(getClass());
    }

    @Tag("average")
    @Doc("The long-run gain per step, or per unit of time.")
    record Average() implements Criterion {}
}
