package dev.sojourn.solver.iteration;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Start;
import dev.sojourn.solver.iteration.Certifier.Certificate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a method until the bounds close or a limit is met, and keeps the best iterate that it has proven. */
public final class Convergence {
    private final Equation equation;
    private final Iterate iterate;
    private final Certifier certifier;
    private final Relay relay;
    private final boolean discounted;
    private double @Nullable [] copy;
    private double[] kept;
    private Certificate certificate = new Certificate(Bounds.UNKNOWN, 0, false);
    private double keptGain;
    private double floor = Double.NEGATIVE_INFINITY;
    private double firstGap = Double.NaN;

    /**
     * A vector with its greedy choices and the range of its residuals; see {@link Equation} for what they prove.
     *
     * @param gain the best guess within {@code residuals}
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Result(StopReason stopReason, double[] values, int[] choice, Bounds residuals, double gain) {}

    private Convergence(Equation equation, Method method, double[] initial) {
        this.equation = equation;
        this.iterate = new Iterate(equation, initial);
        this.certifier = new Certifier(equation);
        this.relay = new Relay(equation, method);
        this.discounted = equation.layout().leak() > 0;
        this.kept = initial;
    }

    /** Always makes one sweep, so that there are bounds and a policy. It takes {@code initial} over. */
    public static Result run(Equation equation, Method method, double[] initial) {
        return new Convergence(equation, method, initial).run();
    }

    private Result run() {
        StopReason stop = null;
        boolean choicesAreOfKept = false;
        for (boolean stepped = false; stop == null; ) {
            Method method = relay.method();
            boolean plain = method instanceof Sweeping;
            if (!stepped) {
                iterate.centre();
            }
            boolean choosing = method.needsChoices();
            iterate.sweep(choosing);
            Certificate latest = certifier.certify(iterate, stepped);
            choicesAreOfKept = keep(latest, plain) && choosing;
            equation.run().countIteration();
            report();
            stop = equation.accepts(kept, residuals())
                    ? StopReason.CONVERGED
                    : equation.run().limitReached();
            checkpoint();
            if (stop == null) {
                boolean diverged = !Double.isFinite(latest.residuals().width());
                Relay.Verdict verdict = relay.judge(residuals().width(), !diverged && latest.isNoisy(), diverged);
                stop = follow(verdict, method);
                choicesAreOfKept &= stop == null || verdict != Relay.Verdict.GO_ON;
                stepped = plain && verdict == Relay.Verdict.GO_ON;
            }
        }
        if (!choicesAreOfKept) {
            certifier.choose(kept, certificate, iterate.values(), iterate.choice());
        }
        return new Result(stop, kept, iterate.choice(), residuals(), residuals().clamp(keptGain));
    }

    private @Nullable StopReason follow(Relay.Verdict verdict, Method method) {
        switch (verdict) {
            case GO_ON -> {
                return improve(method);
            }
            case HANDED_OVER -> System.arraycopy(kept, 0, iterate.values(), 0, kept.length);
            case AT_PRECISION_LIMIT -> {
                return StopReason.PRECISION_LIMIT;
            }
            case STALLED -> {
                return StopReason.ITERATION_LIMIT;
            }
            case EXHAUSTED -> {
                equation.instance().notes().warn("No method could narrow the bounds any further.");
                return StopReason.ITERATION_LIMIT;
            }
        }
        return null;
    }

    /** The vector that is kept is never the one being improved, so a method may be abandoned half way. */
    private @Nullable StopReason improve(Method method) {
        boolean finished = equation.run()
                .unlessAbandoned(() -> {
                    method.improve(iterate);
                    return method;
                })
                .isPresent();
        return finished ? null : equation.run().interruption();
    }

    /** Says whether the swept vector is the best so far. Value iteration's always is, so it is not copied. */
    private boolean keep(Certificate latest, boolean plain) {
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

    private double merit(Certificate of) {
        return discounted ? of.residuals().width() : of.residuals().upper();
    }

    /** A lower bound on the gain holds whichever vector proved it. All other bounds belong to the vector kept. */
    private Bounds residuals() {
        return discounted
                ? certificate.residuals()
                : new Bounds(floor, certificate.residuals().upper());
    }

    /** Of the components of a multichain model, only one that is most of it is worth saving. */
    private void checkpoint() {
        int states = equation.instance().index().size();
        if (equation.isWhole()) {
            equation.run().checkpoint(() -> kept);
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
