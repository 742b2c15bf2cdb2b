package dev.sojourn.service.policy;

import dev.sojourn.input.Doc;
import java.util.List;

@Doc(
        "Where two policies differ, in an action or in its chances. A policy without stages counts at every stage of the other.")
record Differences(
        @Doc("The number of states that both list.") long states,
        @Doc("The number of stages that both have.") int stages,

        @Doc("The number of pairs of such a state and such a stage at which they differ.")
        long differing,

        @Doc(
                "False if the count was broken off after 30 seconds. The numbers are then those of the states that it reached.")
        boolean complete,

        @Doc("Up to 50 of the differences.") List<Difference> some) {

    @Doc("A state in which two policies differ.")
    record Difference(
            @Doc("The number of decisions already made.") int stage,
            @Doc("What the first does.") Lookup.Decision first,
            @Doc("What the second does.") Lookup.Decision second) {}
}
