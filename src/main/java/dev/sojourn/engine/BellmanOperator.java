package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * The Bellman step of a model, in generator form: see {@link Row}. All that the proofs need of it is a sweep and a bound on
 * that sweep's rounding. One thread at a time may start a sweep.
 */
@ApiStatus.Internal
public interface BellmanOperator {
    int size();

    /** The rate at which values are discounted. */
    double leak();

    /** The largest rate at which any choice loses its state's value, by leaving or by discounting; never zero. */
    double uniformRate();

    /** The longest Jacobi step that removes any period. Discounting rules one out, and needs no damping. */
    default double step() {
        return (leak() > 0 ? 1 : Layout.DAMPING) / uniformRate();
    }

    /**
     * One Jacobi pass: {@code to = from + step·(least residual − gain)}.
     *
     * @param choice receives the position of each state's best choice, if not null
     * @return the range of the least residuals, as computed; see {@link #roundingError}
     */
    Bounds sweep(double[] from, double[] to, int @Nullable [] choice, double step, double gain);

    /** Bounds the error of any least residual in a sweep. */
    double roundingError(Bounds residuals, double largestValue);

    /** Gives the operators of one policy after another, by their positions. Each may use up the one before. */
    Function<int[], BellmanOperator> selector();

    /** For a policy's operator: the same transitions, with another cost in each state. */
    BellmanOperator paying(double[] costs, Workspace within);

    /** For a policy's operator that counts decisions: writes where the mass of each state is one step later, discounted. */
    void push(double[] mass, double[] next);

    /** The transitions themselves, if they are held. They open linear solves, the graph and the finer proofs. */
    Optional<Layout> rows();

    /** The state in which every run ends, if there is one. It stays put at no cost, so the gain is zero. */
    default OptionalInt exit() {
        return OptionalInt.empty();
    }

    /** About how many outcomes must be listed to get the rows: none if they are held, and infinitely many if they would not fit. */
    double outcomesToList();

    /** Whether the rows are not held, and could be. */
    default boolean canBeListed() {
        return outcomesToList() > 0 && Double.isFinite(outcomesToList());
    }

    /** The number of multiplications in a sweep. */
    long work();

    /** The share of that work that remains however few choices each state has. */
    double policyShare();

    /** The memory that was reserved for this operator alone. */
    long bytes();

    Workspace workspace();
}
