package dev.sojourn.planner;

import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;

/** Follows a policy in a simulator, for one thread. */
final class Follower {
    /** Keeps a policy's draws apart from the model's, so that it cannot see what is coming. */
    private static final long POLICY_STREAM = -1;

    private final Scoring scoring;
    private final Policy.Chooser chooser;

    private final int[] action;

    Follower(Scoring scoring, Policy policy) {
        this.scoring = scoring;
        this.chooser = policy.chooser();

        this.action = new int[scoring.model().actions().dimension()];
    }

    /** The policy's action where the simulator stands. The array is reused. */
    int[] choose(Simulator at, long seed) {
        chooser.choose(at, Chance.branch(Chance.branch(seed, POLICY_STREAM), at.decisions()), action);
        return action;
    }

    /** The cost from here to the end of the run, as seen from here; NaN if a long run was interrupted. */
    double costToGo(Simulator at, long seed) {
        double total = 0;
        double weight = 1;
        while (!scoring.isOver(at)) {
            if (at.isInterrupted()) {
                return Double.NaN;
            }
            double began = at.time();
            total += weight * scoring.step(at, choose(at, seed));
            weight *= scoring.discount(at.time() - began);
        }
        scoring.endsAt(at, weight);
        return at.interruption() != null ? Double.NaN : total + weight * scoring.finalCost(at);
    }
}
