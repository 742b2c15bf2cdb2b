package dev.sojourn.engine.linear;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Digraph;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Run;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the solver for each of a series of similar chains. It goes from sparse elimination to nested dissection, and from
 * there to an iterative method, as each proves too costly. A solver holds until the next is asked for.
 */
public final class ChainSolvers {
    /** A graph of all the choices is dissected once, if it has at most this many times the edges of one policy's. */
    private static final int DENSER = 4;

    /** Whoever asks for aggregation by name gets an exact one on a small model too, where sweeps would be quicker. */
    private static final double WORK_ON_REQUEST = 1e9;

    private final Workspace workspace;
    private final @Nullable Layout layout;
    private Way way = Way.SPARSE;
    private @Nullable Multifrontal shared;

    private enum Way {
        SPARSE,
        DISSECTED,
        PATIENTLY_SPARSE,
        ITERATIVE
    }

    public ChainSolvers(Run run) {
        this.workspace = Workspace.of(run);
        this.layout = null;
    }

    /** For the chains of a layout's policies. */
    public ChainSolvers(Layout layout) {
        this.workspace = layout.workspace();
        this.layout = layout;
    }

    /** Solvers that eliminate all other states before the frontier. They are empty if that is too costly. */
    public static Optional<ChainSolvers> embedding(Layout layout, int start, IntPredicate frontier) {
        ChainSolvers solvers = new ChainSolvers(layout);
        solvers.way = Way.DISSECTED;
        solvers.shared = layout.graph().size() > layout.size()
                ? null
                : solvers.dissect(layout.graph(), start, frontier, WORK_ON_REQUEST);
        return solvers.shared == null ? Optional.empty() : Optional.of(solvers);
    }

    /** For solvers from {@link #embedding}: the part that the first separator puts a state in, from 0; or -1 for its own states. */
    public int partOf(int state) {
        return requireNonNull(shared).plan.partOf(state);
    }

    /** About how many multiplications it takes to dissect a policy of a layout; empty if an iterative method would be used. */
    public static OptionalDouble directWork(Layout layout, int start) {
        Breadth breadth = Breadth.of(layout.graph(), start);
        return breadth.work() <= breadth.affordableWork(1)
                        && layout.workspace().memory().available() > 1500L * layout.size()
                ? OptionalDouble.of(breadth.work())
                : OptionalDouble.empty();
    }

    public Chain.Solver of(Chain chain, boolean transposed) {
        while (true) {
            Chain.Solver solver = switch (way) {
                case SPARSE -> Elimination.of(chain, transposed, Elimination.HASTY, workspace.run());
                case DISSECTED -> dissected(chain, transposed);
                case PATIENTLY_SPARSE -> Elimination.of(chain, transposed, Elimination.PATIENT, workspace.run());
                case ITERATIVE -> chain.iterate(transposed, workspace.run());
            };
            if (solver != null) {
                return solver;
            }
            shared = null;
            way = switch (way) {
                case SPARSE -> Way.DISSECTED;
                case DISSECTED -> Way.PATIENTLY_SPARSE;
                case PATIENTLY_SPARSE, ITERATIVE -> Way.ITERATIVE;
            };
        }
    }

    private Chain.@Nullable Solver dissected(Chain chain, boolean transposed) {
        Multifrontal fronts = shared;
        if (fronts == null) {
            boolean once = layout != null
                    && layout.graph().size() == chain.size
                    && layout.work() <= DENSER * ((long) chain.target.size() + chain.size);
            fronts = dissect(once ? requireNonNull(layout).graph() : chain.graph(0), 0, state -> false, 0);
            shared = once ? fronts : null;
        }
        return fronts == null ? null : fronts.factor(chain, transposed);
    }

    private @Nullable Multifrontal dissect(Digraph graph, int start, IntPredicate last, double furtherWork) {
        Breadth breadth = Breadth.of(graph, start);
        IntToDoubleFunction affordable = separator -> breadth.affordableWork(separator) + furtherWork;
        boolean promising = breadth.work() <= 4 * affordable.applyAsDouble(1)
                && workspace.memory().spares((long) (16 * breadth.edges()) + 64L * graph.size());
        Dissection plan = promising ? Dissection.of(graph, last, affordable, workspace) : null;
        return plan == null ? null : new Multifrontal(plan, workspace);
    }
}
