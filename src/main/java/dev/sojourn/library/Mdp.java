package dev.sojourn.library;

import dev.sojourn.engine.Workspace;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.Documents;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Task;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * A Markov decision process, given by its initial state and by what can be done in any state. States and actions are your
 * own values, such as numbers, strings or records; they are told apart by {@code equals}.
 *
 * @param <S> the type of the states
 * @param <A> the type of the actions
 */
public final class Mdp<S, A> {
    private final Listing<S, A> listing;
    private final Tolerance tolerance;
    private final double seconds;

    private Mdp(Listing<S, A> listing, Tolerance tolerance, double seconds) {
        this.listing = listing;
        this.tolerance = tolerance;
        this.seconds = seconds;
    }

    /** A model whose payoffs are costs. Every state that can be reached is listed at once. */
    public static <S, A> Mdp<S, A> minimising(S initial, BiConsumer<S, Choices<S, A>> dynamics) {
        return new Mdp<>(
                new Listing<>(initial, dynamics, Objective.MINIMISE), Tolerance.DEFAULT, Double.POSITIVE_INFINITY);
    }

    /** A model whose payoffs are rewards. */
    public static <S, A> Mdp<S, A> maximising(S initial, BiConsumer<S, Choices<S, A>> dynamics) {
        return new Mdp<>(
                new Listing<>(initial, dynamics, Objective.MAXIMISE), Tolerance.DEFAULT, Double.POSITIVE_INFINITY);
    }

    /** Runs a job as the service would take it, in JSON or YAML, with its model inside. */
    public static Task.Outcome run(String job) {
        JobRequest request = Registry.BINDER.bind(Documents.yaml(SourceFile.of(null, job)), JobRequest.class);
        if (request.model() == null) {
            throw new InvalidInputException(
                    "/modelId", "Only the service stores models. Put the model itself under 'model'.");
        }
        return Task.of(Context.of(request)).run(Workspace.of(request.run(Progress.NONE)));
    }

    /** The same model, solved until its bounds are this close. The default is 1e-6. */
    public Mdp<S, A> within(double width) {
        if (!(width >= 0)) {
            throw new IllegalArgumentException("The tolerance is " + width + ". Give 0 or more.");
        }
        return new Mdp<>(listing, new Tolerance(width, tolerance.relative()), seconds);
    }

    /** The same model, whose solves stop after this long with the best answer so far. */
    public Mdp<S, A> stoppingAfter(Duration limit) {
        return new Mdp<>(listing, tolerance, limit.toMillis() / 1e3);
    }

    /** The best long-run mean per step, or per unit of time. */
    public Optimum<S, A> average() {
        return solve(listing.table, "type: average");
    }

    /** The best total, if a payoff is worth this much less for each step or unit of time that it lies ahead. */
    public Optimum<S, A> discounted(double discount) {
        return solve(listing.table, "type: discounted, discount: " + discount);
    }

    /** The best total over so many decisions. */
    public Optimum<S, A> finiteHorizon(int decisions) {
        return solve(listing.table, "type: finite-horizon, horizon: " + decisions);
    }

    /** The best total until a target, among the policies that are sure to reach it. */
    public Optimum<S, A> totalUntil(Predicate<S> target) {
        return solve(aiming(target), "type: total, until: target");
    }

    /** The greatest probability of reaching a target. */
    public Optimum<S, A> reach(Predicate<S> target) {
        return solve(aiming(target), "type: reach, target: target");
    }

    private EnumerableModel aiming(Predicate<S> target) {
        return DecisionProcess.of(listing.table)
                .asking(plain -> plain.labelling(Map.of("target", state -> target.test(listing.states.get(state[0])))));
    }

    /** The criterion goes through the checks of a request, so that it is refused in the same words. */
    private Optimum<S, A> solve(EnumerableModel model, String fields) {
        Criterion criterion =
                Registry.BINDER.bind(Documents.yaml(SourceFile.of(null, "{" + fields + "}")), Criterion.class);
        Faults faults = new Faults();
        criterion.check(model.time(), faults);
        faults.throwIfAny();
        return new Optimum<>(
                listing,
                new Auto()
                        .solve(
                                Problem.of(model, criterion).with(tolerance),
                                Workspace.of(new Run(Progress.NONE, seconds, Long.MAX_VALUE))));
    }
}
