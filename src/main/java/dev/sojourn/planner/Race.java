package dev.sojourn.planner;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decides among sampled actions. The best mean of many is often just the luckiest, and following it makes a good rule worse.
 * So those that are close get further samples, and the base rule's action is left only on evidence.
 */
final class Race {
    /** An action that is this many standard errors behind the leader is out. */
    private static final double OUT = 2;

    /** The leader must be this many ahead of the base rule's action. */
    private static final double EVIDENCE = 1.5;

    /** The further runs are as many as the first round's, or as that of this many actions. */
    private static final int FEWEST_SHARES = 6;

    private Estimates estimates;
    private int[] running;

    Race(Estimates first) {
        this.estimates = first;
        this.running = IntStream.range(0, first.actions().size()).toArray();
    }

    /** Samples some actions so many more times, in a round with this number. */
    @FunctionalInterface
    interface Round {
        Estimates sample(List<int[]> actions, int samples, int number);
    }

    /** Each round doubles the samples of those that are still running, as far as the budget goes. */
    Estimates run(Round round) {
        int first = estimates.samples(0);
        long budget = (long) Math.max(running.length, FEWEST_SHARES) * first;
        for (int number = 1; estimates.complete() && first > 1; number++) {
            int leader = estimates.best(running);
            running = Arrays.stream(running)
                    .filter(action -> action == leader || lead(leader, action) < OUT)
                    .toArray();
            long more = Math.min(Math.min(estimates.samples(leader), Planner.MOST_SAMPLES), budget / running.length);
            if (running.length == 1 || 2 * more < first) {
                break;
            }
            budget -= more * running.length;
            estimates = estimates.plus(
                    running,
                    round.sample(
                            Arrays.stream(running)
                                    .mapToObj(estimates.actions()::get)
                                    .toList(),
                            (int) more,
                            number));
        }
        return estimates;
    }

    /** @param incumbents how many of the first actions are those of base rules */
    int winner(int incumbents) {
        int leader = estimates.best(running);
        int[] held =
                Arrays.stream(running).filter(action -> action < incumbents).toArray();
        return held.length == 0 || estimates.samples(leader) < 2 || lead(leader, estimates.best(held)) >= EVIDENCE
                ? leader
                : estimates.best(held);
    }

    /** By how many standard errors one action is ahead of another. It is NaN if no sample tells them apart. */
    private double lead(int ahead, int behind) {
        double[] differences = estimates.differences(behind, ahead);
        return Arrays.stream(differences).average().orElseThrow() / Interval.standardError(differences);
    }
}
