package dev.sojourn.mdp;

import java.util.List;
import java.util.Map;

/** A way of choosing actions: a table, a rule or a planner. It is safe to share between threads. */
@FunctionalInterface
public interface Policy {
    /** Any action of the state, each as likely as the others. */
    Policy UNIFORM = drawing(() -> (at, seed, action) -> {
        at.anyAction(seed, action);
        return Double.NaN;
    });

    /** A chooser for one thread. */
    Chooser chooser();

    /** Whether the choice depends on the seed. */
    default boolean draws() {
        return false;
    }

    /** Whether the choice depends on how many decisions have been made. */
    default boolean isStaged() {
        return false;
    }

    /** What the user should know of the decisions that it has made so far. */
    default List<String> warnings() {
        return List.of();
    }

    /** An action, and the chance that it is taken. */
    @SuppressWarnings("ArrayRecordComponent")
    record Option(int[] action, double probability) {}

    /** Makes the decisions, and may keep scratch space between them. */
    @FunctionalInterface
    interface Chooser {
        /**
         * Writes the action for the state where the simulator stands, which it leaves as it is.
         *
         * @return the value that the policy put on the action, in the model's sign, or NaN if it puts none
         */
        double choose(Simulator at, long seed, int[] action);

        /** What the last decision weighed, the best first, if the policy keeps that. */
        default List<Candidate> candidates() {
            return List.of();
        }

        /** Figures about the last decision, such as how far it looked ahead. */
        default Map<String, Object> details() {
            return Map.of();
        }

        /** The actions that the last decision drew among, the likeliest first, if the policy states their chances. */
        default List<Option> distribution() {
            return List.of();
        }

        /** How the last decision ended. */
        default StopReason stopReason() {
            return StopReason.CONVERGED;
        }
    }

    /** The same policy, marked as depending on the seed. */
    static Policy drawing(Policy policy) {
        return new Policy() {
            @Override
            public Chooser chooser() {
                return policy.chooser();
            }

            @Override
            public boolean draws() {
                return true;
            }
        };
    }
}
