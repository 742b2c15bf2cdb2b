package dev.sojourn.mdp;

import dev.sojourn.input.Faults;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** A decision process that can at least be simulated. Models are immutable and safe to share between threads. */
public interface Model {
    Objective objective();

    Time time();

    /** A grid of no variables, if a state is more than a list of integers. */
    Space states();

    Space actions();

    int[] initialState();

    /** If a run starts at random, the chance of each named state. Results are then averaged over it. */
    default double @Nullable [] initialDistribution() {
        return null;
    }

    /** Reports a criterion that has no meaning for this model. */
    default void check(Criterion criterion, Faults faults) {}

    /** A simulator for one thread, not yet started. */
    Simulator simulator();

    /** Whether a decision may change the state at once, so that time passes in another state than the one that it was made in. */
    default boolean movesAtOnce() {
        return false;
    }

    /** Turns a state into the one in which time passes after an action, for a model that {@link #movesAtOnce}. */
    default void settle(int[] state, int[] action) {}

    /** Named sets of states. */
    default Map<String, Predicate<int[]>> labels() {
        return Map.of();
    }

    /** Named numbers, which expressions about the model may use. */
    default Map<String, Double> constants() {
        return Map.of();
    }

    /** The model's own figures, each a function of a state and its action, to be averaged over time. */
    default Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        return Map.of();
    }

    /** The model's own rules that take no options. */
    default Map<String, Policy> rules() {
        return Map.of();
    }

    /**
     * Whether each decision serves one of a stream of requests. The average is then per request, and the end of a run
     * only stops new ones from coming.
     */
    default boolean servesRequests() {
        return false;
    }

    /** Why the states cannot be listed, for a model that is not an {@link EnumerableModel}. */
    default String whyNotEnumerable() {
        return "Its states cannot be listed.";
    }

    /** The criterion of a job that names none. */
    default Criterion criterion() {
        return new Criterion.Average();
    }

    /** The model as a model-checking property sees it: with the property's rewards, and its meaning as the criterion. */
    default Model posing(String property, Faults faults) {
        throw faults.fatal(
                "'property' is for models uploaded as PRISM, Storm or DRN files. Give this one a 'criterion'.");
    }

    /** What the user should know about how the definition was read. */
    default List<String> warnings() {
        return List.of();
    }
}
