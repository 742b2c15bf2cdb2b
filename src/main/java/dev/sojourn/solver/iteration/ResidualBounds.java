package dev.sojourn.solver.iteration;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Start;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The goal under a discount or one gain: the range of the residuals meets the tolerance. It keeps the best iterate that it has proven. */
final class ResidualBounds implements Goal {
    /** A bias counts as settled if its own residuals span no more than this many times the tolerance. */
    private static final double SETTLED = 16;
    /** Once the gain is proven, the bias gets as many iterations again, and this many more. */
    private static final int LEAST_SETTLING = 50;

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
    private long examined;
    /** The iteration at which the bounds first met the tolerance; zero until then. */
    private long provenAt;

    /** @param oneVector whether both bounds must come from the same vector, as they always must under a discount */
    ResidualBounds(Equation equation, Iterate iterate, Bounds aim, boolean oneVector) {
        this.aim = aim;
        this.equation = equation;
        this.iterate = iterate;
        this.certifier = new Certifier(equation);
        this.oneVector = oneVector || equation.operator().leak() > 0;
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
        boolean proven = equation.accepts(kept, residuals());
        examined++;
        provenAt = provenAt == 0 && proven ? examined : provenAt;
        StopReason stop = near || (proven && !biasNeedsMore())
                ? StopReason.CONVERGED
                : equation.run().limitReached();
        checkpoint();
        boolean diverged = !Double.isFinite(latest.residuals().width());
        double enough = equation.acceptableGap(equation.estimate(kept[equation.start()], keptGain));
        double gap = (proven ? certificate.residuals() : residuals()).width();
        return new Reading(gap, enough, !diverged && latest.isNoisy(), diverged, stop);
    }

    /** If the lower bound came from an earlier vector, the gain can be proven while the bias is still far off. */
    private boolean biasNeedsMore() {
        return equation.isWhole()
                && equation.numbered().problem().needsPolicy()
                && certificate.residuals().width() > SETTLED * equation.acceptableGap(keptGain)
                && !oneVector
                && examined < 2 * provenAt + LEAST_SETTLING;
    }

    @Override
    public Fallbacks fallbacks() {
        return Fallbacks.of(equation);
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
                provenAt > 0 && equation.accepts(kept, residuals()) ? StopReason.CONVERGED : stop,
                kept,
                iterate.choice(),
                residuals(),
                residuals().clamp(keptGain));
    }

    /** Says whether the swept vector is the best so far. Value iteration's always is, so it is not copied. */
    private boolean keep(Certifier.Certificate latest, boolean plain) {
        floor = Math.max(floor, latest.residuals().lower());
        if (plain) {
            kept = iterate.swept();
        } else if (kept != copy || isBetter(latest)) {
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

    private boolean isBetter(Certifier.Certificate latest) {
        Bounds now = latest.residuals();
        boolean narrower = now.width() <= certificate.residuals().width();
        if (provenAt > 0) {
            return narrower && equation.tolerance().accepts(new Bounds(floor, now.upper()));
        }
        return oneVector ? narrower : now.upper() <= certificate.residuals().upper();
    }

    /** A lower bound on the gain holds whichever vector proved it. All other bounds belong to the vector kept. */
    private Bounds residuals() {
        return oneVector
                ? certificate.residuals()
                : new Bounds(floor, certificate.residuals().upper());
    }

    /** Of the components of a multichain model, only one that is most of it is worth saving. */
    private void checkpoint() {
        int states = equation.numbered().index().size();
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
            Start start = equation.numbered().start();
            double value = start.mean(state -> kept[state]);
            Bounds bounds = start.bounds(state -> equation.bounds(kept[state], residuals()));
            firstGap = Double.isNaN(firstGap) ? bounds.width() : firstGap;
            equation.numbered()
                    .reporter()
                    .report(
                            bounds,
                            equation.estimate(value, keptGain),
                            equation.tolerance().progress(firstGap, bounds));
        }
    }
}
