package dev.sojourn.mdp;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;

/** A policy as the user wrote it. Each form is one record that implements this. */
public interface PolicyDefinition {
    /** A policy that needs nothing but the model. */
    interface Rule extends PolicyDefinition {
        /** Makes the policy. {@code faults} stands at its place in the request. */
        Policy on(Model model, Limits limits, Faults faults);
    }
}
