package dev.sojourn.engine;

import dev.sojourn.input.Decimals;
import dev.sojourn.mdp.Time;

/**
 * The one transformation from discrete, semi-Markov and continuous time to the generator form of {@link Row}.
 *
 * <p>Multiplying the residual of a choice by any positive number leaves the optimality equation's solution alone.
 * That freedom is used to give all choices the same {@code leak}, so solvers see a single discount rate.
 *
 * @param leak the discount rate, or one minus the discount factor if {@code perDecision}
 * @param perDecision whether to count decisions and ignore how long they last
 * @param pays false makes every cost zero
 * @param kept the discount factor if {@code perDecision}; either it or the leak may be too small to find from the other
 */
public record TimeScale(double leak, boolean perDecision, boolean pays, double kept) {
    /** Undiscounted, with costs per unit of time. */
    public static final TimeScale AVERAGE = new TimeScale(0, false);
    /** Only where each decision leads. */
    public static final TimeScale JUMPS = new TimeScale(0, true, false);

    public TimeScale(double leak, boolean perDecision) {
        this(leak, perDecision, true);
    }

    public TimeScale(double leak, boolean perDecision, boolean pays) {
        this(leak, perDecision, pays, 1 - leak);
    }

    /** Counts decisions, and discounts each by a factor as it was typed. */
    public static TimeScale discounting(double discount) {
        return new TimeScale(Decimals.complement(discount), true, true, discount);
    }

    /** The factor that turns the weights of a choice, which sum to {@code total}, into rates. */
    double rateFactor(Time time, double total, double duration) {
        if (perDecision) {
            return kept / total;
        }
        return time == Time.CONTINUOUS ? 1 : pace(time, total, duration) * Math.exp(-leak * duration) / total;
    }

    /** The cost of a choice that pays {@code lump} at once and {@code running} per unit of time. */
    double cost(Time time, double total, double duration, double lump, double running) {
        if (!pays) {
            return 0;
        }
        if (perDecision && running != 0) {
            return lump + (time == Time.CONTINUOUS ? running / total : running * duration);
        }
        return lump * pace(time, total, duration) + running;
    }

    /** One over the discounted length of a choice. */
    double pace(Time time, double total, double duration) {
        if (perDecision) {
            return 1;
        } else if (time == Time.CONTINUOUS) {
            return leak + total;
        }
        return leak == 0 ? 1 / duration : -leak / Math.expm1(-leak * duration);
    }
}
