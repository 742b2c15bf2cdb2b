package dev.sojourn.parts.tables;

import dev.sojourn.mdp.Run;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;

/**
 * How much of its share of a job the work on the parts has used. Under a time limit that goes by the clock. Otherwise it goes by
 * counted work, so that the result is the same on any machine. Any thread may use it.
 */
public final class Allowance {
    /** Without a time limit, the work to plan for, in nanoseconds of one typical core. */
    private static final double MOST_WORK = 3e10;

    /** A step that is under way may run on to this many times the plan. */
    private static final double OVERRUN = 1.4;

    private final Run run;
    private final double began;
    private final OptionalDouble seconds;
    private final AtomicLong work = new AtomicLong();

    /** The job was stopped, or the allowance is overrun. */
    public static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;

        Spent() {
            super(null, null, false, false);
        }
    }

    public Allowance(Run run, OptionalDouble seconds) {
        this.run = run;
        this.began = run.elapsedSeconds();
        this.seconds = seconds;
    }

    /** Counts some work, and throws {@link Spent} if no more may be done. */
    public void spend(double nanoseconds) {
        work.addAndGet((long) nanoseconds);
        check();
    }

    public void check() {
        if (run.interrupted() || used() > OVERRUN) {
            throw new Spent();
        }
    }

    /** It is 1 where the plan ends. */
    public double used() {
        return seconds.isPresent() ? (run.elapsedSeconds() - began) / seconds.getAsDouble() : work.get() / MOST_WORK;
    }
}
