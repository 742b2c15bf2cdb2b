package dev.sojourn.model.factored;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Chance;
import java.util.Arrays;

/** The actions of one state: a box of whole numbers, less those that are not allowed. For one thread. */
final class Decisions {
    private static final int LONGEST_WALK = 100_000;

    private final Equations equations;
    private final double[] frame;
    private final int[] lowest;
    private final int[] highest;
    private double size;

    Decisions(Equations equations, double[] frame) {
        this.equations = equations;
        this.frame = frame;
        this.lowest = new int[equations.lowest.length];
        this.highest = new int[lowest.length];
    }

    /** Finds the box of the state that the frame holds. */
    void measure() {
        size = 1;
        for (int i = 0; i < lowest.length; i++) {
            lowest[i] = equations.lowest[i].whole(frame);
            highest[i] = equations.highest[i].whole(frame);
            if (highest[i] < lowest[i]) {
                throw equations.highest[i].failure(
                        "gives " + highest[i] + ", which is below the decision's 'min' of " + lowest[i]
                                + ". Leave it at least one value.",
                        frame);
            }
            size *= (double) highest[i] - lowest[i] + 1;
        }
    }

    /** The points in the box, or the largest long if there are more. */
    long size() {
        return (long) size;
    }

    boolean isListable() {
        return size <= equations.vocabulary.limits.decisionsPerState();
    }

    void requireListable() {
        if (!isListable()) {
            throw equations.refusal(
                    "decisions",
                    frame,
                    "there are " + (size < Long.MAX_VALUE ? Text.count(size()) : Text.number(size)) + " decisions"
                            + Limits.exceeded("decisions-per-state", equations.vocabulary.limits.decisionsPerState())
                            + " Narrow their ranges, or plan with 'ehra', which never lists them.");
        }
    }

    /** Writes the point at a position in the box, the last decision running fastest. */
    void read(long position, int[] action) {
        long rest = position;
        for (int i = lowest.length - 1; i >= 0; i--) {
            long length = (long) highest[i] - lowest[i] + 1;
            action[i] = (int) (lowest[i] + rest % length);
            rest /= length;
        }
    }

    void first(int[] action) {
        System.arraycopy(lowest, 0, action, 0, lowest.length);
    }

    /** Steps to the next point, and returns false if there is none. */
    boolean next(int[] action) {
        for (int i = lowest.length - 1; i >= 0; i--) {
            if (action[i] < highest[i]) {
                action[i]++;
                return true;
            }
            action[i] = lowest[i];
        }
        return false;
    }

    /** Writes any point of the box, each as likely as another. */
    void draw(long seed, int[] action) {
        for (int i = 0; i < lowest.length; i++) {
            action[i] = (int) (lowest[i] + Chance.below((long) highest[i] - lowest[i] + 1, seed, i));
        }
    }

    /**
     * For an {@code allowed} that is a tight budget: starts from a corner of the box that is allowed, and gives each decision
     * in turn a random value, which is halved towards the corner until it fits. Returns false if neither corner is allowed.
     */
    boolean drawNearCorner(long seed, int[] action) {
        first(action);
        if (!offers(action)) {
            System.arraycopy(highest, 0, action, 0, highest.length);
        }
        if (!offers(action)) {
            return false;
        }
        for (int turn = 0; turn < lowest.length; turn++) {
            int i = (int) Chance.below(lowest.length, seed, -1 - 2L * turn);
            long from = action[i];
            long step = lowest[i] + Chance.below((long) highest[i] - lowest[i] + 1, seed, -2 - 2L * turn) - from;
            do {
                action[i] = (int) (from + step);
                step /= 2;
            } while (!offers(action));
        }
        return true;
    }

    /**
     * For an {@code allowed} that fixes a sum: walks from the lowest corner towards the highest, a unit of a random decision at a
     * time, and stops at the first action that is allowed. Returns false if it meets none.
     */
    boolean drawOnTheWay(long seed, int[] action) {
        first(action);
        for (int step = 0; step < LONGEST_WALK && !Arrays.equals(action, highest); step++) {
            int i = (int) Chance.below(lowest.length, seed, Long.MIN_VALUE + step);
            if (action[i] < highest[i]) {
                action[i]++;
                if (offers(action)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the state has this action, which is left in the frame. */
    boolean offers(int[] action) {
        for (int i = 0; i < lowest.length; i++) {
            if (action[i] < lowest[i] || action[i] > highest[i]) {
                return false;
            }
        }
        equations.decide(action, frame);
        return equations.allowed == null || equations.allowed.holds(frame);
    }

    InvalidInputException noneAllowed() {
        return equations.refusal(
                "allowed",
                frame,
                "no decision is allowed. Allow at least one, even if it only stays put; or if the state cannot occur, set 'reachableOnly'.");
    }
}
