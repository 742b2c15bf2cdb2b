package dev.sojourn.solver.path;

import dev.sojourn.mdp.Run;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts work on parts of a model in iterations over the whole, and watches the limits. Each component of a wave may use
 * all that was left when the wave began, so that no result depends on the threads.
 */
final class WorkBudget {

    private static final int NEGLIGIBLE_VISITS = 1_000_000;

    private final Run run;
    private final long perIteration;
    private final Runnable report;
    private final Thread owner = Thread.currentThread();
    private final AtomicLong visits = new AtomicLong();
    private long counted;
    private long rationed = Long.MAX_VALUE;
    private long allowance;

    WorkBudget(Run run, int states, Runnable report) {
        this.run = run;
        this.perIteration = states;
        this.report = report;
    }

    /** From now on, allows only as much work as no user would notice. Returns false if more than that has been done. */
    boolean ration() {
        rationed = visits.get() + NEGLIGIBLE_VISITS;
        return visits.get() < NEGLIGIBLE_VISITS;
    }

    /** Takes stock, while no component is being solved. */
    void settle() {
        count(() -> {});
        double limit = (double) perIteration * run.remainingIterations() + (double) counted;
        allowance = (long) Math.min(limit, (double) rationed) - visits.get();
    }

    boolean isSpent() {
        return allowance <= 0 || run.interrupted();
    }

    /** An account for one component. */
    Account open() {
        return new Account();
    }

    /** Only the thread that began the solve counts iterations and reports them. */
    private void count(Runnable publish) {
        while (Thread.currentThread().equals(owner)
                && visits.get() - counted > perIteration
                && run.remainingIterations() > 0) {
            counted += perIteration;
            run.countIteration();
            publish.run();
            report.run();
        }
    }

    final class Account {
        private long spent;

        /** @param publish makes the component's newest values known, before a report */
        void spend(long states, Runnable publish) {
            spent += states;
            visits.addAndGet(states);
            count(publish);
        }

        boolean isSpent() {
            return spent >= allowance || run.interrupted();
        }
    }
}
