package dev.sojourn.solver.iteration;

import dev.sojourn.engine.linear.Chain;
import dev.sojourn.engine.linear.ChainSolvers;
import java.util.Arrays;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** Policy iteration in a component of a shortest path. It tries only policies that reach the exit, so each can be solved. */
@ApiStatus.Internal
public final class ProperPolicySolving implements Method {
    private static final double ITERATIVE_ACCURACY = 1e-6;
    private static final int MOST_REFINEMENTS = 4;

    private final Equation equation;
    private final ChainSolvers solvers;
    private Optional<ProperPolicy> proper = Optional.empty();
    private Optional<Chain.Solver> solver = Optional.empty();
    private boolean direct;
    /** For how many rounds the policy has stood still. */
    private int unchanged;

    public ProperPolicySolving(Equation equation) {
        this.equation = equation;
        this.solvers = new ChainSolvers(equation.layout());
    }

    @Override
    public String name() {
        return "policy-iteration";
    }

    @Override
    public boolean needsChoices() {
        return false;
    }

    @Override
    public void improve(Iterate iterate) {
        ProperPolicy policy = proper.orElseGet(() -> new ProperPolicy(equation.layout()));
        proper = Optional.of(policy);
        Chain.Solver chain = solver.orElseGet(
                () -> solvers.of(Chain.of(equation.layout(), state -> policy.position[state], 0), false));
        direct = chain.isDirect();
        if (direct) {
            // Correcting earlier values would magnify their rounding by the length of the path.
            Arrays.fill(iterate.swept(), 0);
        }
        PolicySolving.correct(equation, iterate, policy.position, chain, ITERATIVE_ACCURACY);
        boolean changed = policy.improve(iterate.values(), direct, equation.acceptableGap(0) / 16);
        solver = changed ? Optional.empty() : Optional.of(chain);
        unchanged = changed ? 0 : unchanged + 1;
    }

    Optional<int[]> policy() {
        return proper.map(policy -> policy.position);
    }

    @Override
    public boolean solvesPolicies() {
        return true;
    }

    @Override
    public void restart() {
        unchanged = 0;
    }

    @Override
    public boolean isDirect() {
        return direct;
    }

    @Override
    public boolean hasSettled() {
        return unchanged > 0;
    }

    /** Howard's rule may change one state after another while the gap stands still. */
    @Override
    public long patience() {
        return unchanged < MOST_REFINEMENTS ? 1000 : 0;
    }
}
