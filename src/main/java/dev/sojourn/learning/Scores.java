package dev.sojourn.learning;

import dev.sojourn.learning.runs.Aim;
import dev.sojourn.planner.Interval;
import dev.sojourn.planner.Replications;

/** What the runs of a {@link Measurement} showed. */
record Scores(Replications.Design design, Replications.Report report) {
    /**
     * Whether the second policy did better than the first, by about a standard error. Under a total, a policy whose runs do not end has no value, however
     * little they cost up to their cut.
     */
    boolean favoursSecond(Aim aim) {
        int moreCut = report.doubts().get(1).cutShort() - report.doubts().get(0).cutShort();
        Interval difference = report.policies().get(1).differenceFromFirst();
        boolean mustEnd = aim.meaning().untilTarget() && !aim.meaning().isProbability();
        return (mustEnd && moreCut != 0) ? moreCut < 0 : aim.sign() * difference.mean() < -difference.halfWidth() / 2;
    }
}
