package dev.sojourn.mdp;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Unbounded;
import org.jspecify.annotations.Nullable;

@Doc("An action that a policy weighed.")
public record Candidate(
        @Doc("The action.") Object action,
        @Doc("Its estimated value.") @Unbounded double value,

        @Doc("The standard error of that estimate; 0 if it is exact.") @Unbounded
        double standardError,

        @Doc(
                "The standard error of its difference from the chosen action, which common random numbers make far smaller.")
        @Unbounded
        @Nullable
        Double differenceError) {}
