package dev.sojourn.solver.iteration;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Start;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The goal under a discount or one gain: the range of the residuals meets the tolerance. It keeps the best iterate that it has proven. */
final class ResidualBounds implements Goal {
    private final Equation equation;
    private final Iterate iterate;
    private final Certifier certifier;
    private final boolean oneVector;

    private final Bounds aim;

    private double @Nullable [] copy;
    private double[] kept;
    private Certifier.Certificate certificate = new Certifier.Certificate(Bounds.UNKNOWN, 0, false);
    private double keptGain;
    private boolean choicesAreOfKept;
    private double floor = Double.NEGATIVE_INFINITY;
    private double firstGap = Double.NaN;

    /** @param oneVector whether both bounds must come from the same vector, as they always must under a discount */
    ResidualBounds(Equation equation, Iterate iterate, Bounds aim, boolean oneVector) {
        this.aim = aim;
        this.equation = equation;
        this.iterate = iterate;
        this.certifier = new Certifier(equation);
        this.oneVector = oneVector || equation.layout().leak() > 0;
        this.kept = iterate.values();
    }

    @Override
    public Reading examine(Method method, boolean stepped) {
        Certifier.Certificate latest = certifier.certify(iterate, stepped);
        choicesAreOfKept = keep(latest, method.isPlain()) && method.needsChoices();
        equation.run().countIteration();
        report();
        Bounds own = equation.bounds(kept[equation.start()], residuals());
        boolean near = equation.tolerance().accepts(new Bounds(aim.lower(), own.upper()))
                || equation.tolerance().accepts(new Bounds(own.lower(), aim.upper()));
        StopReason stop = equation.accepts(kept, residuals()) || near
                ? StopReason.CONVERGED
                : equation.run().limitReached();
        checkpoint();
        boolean diverged = !Double.isFinite(latest.residuals().width());
        double enough = equation.acceptableGap(equation.estimate(kept[equation.start()], keptGain));
        return new Reading(residuals().width(), enough, !diverged && latest.isNoisy(), diverged, stop);
    }

    @Override
    public void restore() {
        System.arraycopy(kept, 0, iterate.values(), 0, kept.length);
    }

    /** @param disturbed whether a method has worked on the iterate since it was last examined */
    Convergence.Result result(StopReason stop, boolean disturbed) {
        if (disturbed || !choicesAreOfKept) {
            certifier.choose(kept, certificate, iterate.values(), iterate.choice());
        }
        return new Convergence.Result(
                stop, kept, iterate.choice(), residuals(), residuals().clamp(keptGain));
    }

    /** Says whether the swept vector is the best so far. Value iteration's always is, so it is not copied. */
    private boolean keep(Certifier.Certificate latest, boolean plain) {
        floor = Math.max(floor, latest.residuals().lower());
        if (plain) {
            kept = iterate.swept();
        } else if (kept != copy || merit(latest) <= merit(certificate)) {
            copy = copy == null ? new double[kept.length] : copy;
            kept = copy;
            System.arraycopy(iterate.swept(), 0, kept, 0, kept.length);
        } else {
            return false;
        }
        certificate = latest;
        keptGain = iterate.gain();
        return true;
    }

    private double merit(Certifier.Certificate of) {
        return oneVector ? of.residuals().width() : of.residuals().upper();
    }

    /** A lower bound on the gain holds whichever vector proved it. All other bounds belong to the vector kept. */
    private Bounds residuals() {
        return oneVector
                ? certificate.residuals()
                : new Bounds(floor, certificate.residuals().upper());
    }

    /** Of the components of a multichain model, only one that is most of it is worth saving. */
    private void checkpoint() {
        int states = equation.instance().index().size();
        if (equation.isWhole()) {
            equation.run().checkpoint(() -> kept.length == states ? kept : Arrays.copyOf(kept, states));
        } else if (2L * kept.length > states) {
            equation.run().checkpoint(() -> {
                double[] all = new double[states];
                IntStream.range(0, kept.length)
                        .forEach(state -> all[equation.original().applyAsInt(state)] = kept[state]);
                return all;
            });
        }
    }

    private void report() {
        if (equation.isWhole()) {
            Start start = equation.instance().start();
            double value = start.mean(state -> kept[state]);
            Bounds bounds = start.bounds(state -> equation.bounds(kept[state], residuals()));
            firstGap = Double.isNaN(firstGap) ? bounds.width() : firstGap;
            equation.instance()
                    .report(
                            bounds,
                            equation.estimate(value, keptGain),
                            equation.tolerance().progress(firstGap, bounds));
        }
    }
}
