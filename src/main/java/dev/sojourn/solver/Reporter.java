package dev.sojourn.solver;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import org.jetbrains.annotations.ApiStatus;

/** Tells a run's progress how a solve is going. It takes costs, and passes them on in the model's sign. */
@ApiStatus.Internal
public final class Reporter {
    private final Run run;
    private final Objective sense;
    private double buildSeconds = -1;
    private boolean withheld;
    private Bounds reported = Bounds.UNKNOWN;
    private double reportedFraction;

    Reporter(Run run, Objective sense) {
        this.run = run;
        this.sense = sense;
    }

    /** Hears that an operator is ready. The first one ends the build. */
    void built() {
        if (isBuilding()) {
            buildSeconds = run.elapsedSeconds();
            run.progress().enter(Progress.Phase.SOLVING);
        }
    }

    boolean isBuilding() {
        return buildSeconds < 0;
    }

    double buildSeconds() {
        return buildSeconds;
    }

    /** From now on, the bounds that are reported belong to a stand-in for the problem, and are not passed on. */
    public void withholdBounds() {
        withheld = true;
    }

    /** Reports bounds on the cost from the initial state. */
    public void report(Bounds bounds, double estimate, double fraction) {
        reported = bounds;
        reportedFraction = fraction;
        run.progress()
                .report(new Progress.Snapshot(
                        run.iterations(),
                        withheld ? Bounds.UNKNOWN : bounds.signed(sense),
                        sense.signed(bounds.clamp(estimate)),
                        fraction));
    }

    /** Reports a better estimate within the bounds that were reported last. */
    public void reportEstimate(double estimate) {
        report(reported, estimate, reportedFraction);
    }
}
