package dev.sojourn.engine.linear;

import dev.sojourn.mdp.Run;

/** Chooses the solver for each of a series of similar chains: elimination until that proves too costly. */
public final class ChainSolvers {
    private final Run run;
    private boolean direct = true;

    public ChainSolvers(Run run) {
        this.run = run;
    }

    public Chain.Solver of(Chain chain, boolean transposed) {
        Chain.Solver solver = direct ? Elimination.of(chain, transposed, run) : null;
        direct = solver != null;
        return solver != null ? solver : chain.iterate(transposed, run);
    }
}
