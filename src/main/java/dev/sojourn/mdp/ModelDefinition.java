package dev.sojourn.mdp;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Union;
import org.jspecify.annotations.Nullable;

/** A model as the user wrote it. Each kind of model is one record that implements this. */
public interface ModelDefinition {
    @Nullable
    String name();

    default String kind() {
        return Union.tagOf(getClass());
    }

    /**
     * Checks what remains to be checked and gives the model, without enumerating its states.
     *
     * @param faults stands at the definition's place in the request
     */
    Model build(Faults faults, Limits limits);
}
