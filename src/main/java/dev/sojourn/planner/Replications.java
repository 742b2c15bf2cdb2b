package dev.sojourn.planner;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Unbounded;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Simulates policies side by side. Replication r has the same seed under each, so their differences are paired. */
public final class Replications {
    private final Scoring scoring;
    private final Model model;
    private final Design design;
    private final Workspace workspace;
    private final Map<String, ToDoubleBiFunction<int[], int[]>> measures;
    private final AtomicInteger cutShort = new AtomicInteger();

    /**
     * What is to be run.
     *
     * @param horizon when a run ends, if the criterion has not ended it before
     * @param warmup decisions made before this time are not counted
     * @param averages whether to divide the total by the time, or by the requests served
     */
    public record Design(int replications, double horizon, double warmup, boolean averages, long seed) {}

    @Doc("How one policy did.")
    public record PolicyOutcome(
            @Doc("The mean value over the replications.") @Unbounded
            double mean,

            @Doc("Half the width of its 95% confidence interval.") @Unbounded
            double halfWidth,

            @Doc("Its value less the first policy's, on the same random numbers.")
            Interval differenceFromFirst,

            @Doc("Means over time of the state variables and of the model's own figures.")
            Map<String, Double> measures) {}

    /** What came out. {@code cutShort} counts the runs that the horizon ended, not the criterion. */
    public record Report(List<PolicyOutcome> policies, int replications, int cutShort, StopReason stopReason) {}

    public Replications(Scoring scoring, Design design, Workspace workspace) {
        this.scoring = scoring;
        this.model = scoring.model();
        this.design = design;
        this.workspace = workspace;
        this.measures = Measures.of(model);
    }

    public Report compare(List<Policy> policies) {
        Run run = workspace.run();
        workspace
                .memory()
                .reserve(
                        (64L + 8L * measures.size()) * policies.size() * design.replications(),
                        "the results of its replications");
        List<List<Follower>> followers = workspace
                .team()
                .each(() -> policies.stream()
                        .map(policy -> new Follower(scoring, policy, run))
                        .toList());
        List<Simulator> simulators = workspace.team().each(model::simulator);
        int wanted = (int) Math.min(design.replications(), run.remainingIterations());
        List<double[][]> results = new ArrayList<>();
        int batchSize = Math.max(2 * workspace.team().size(), wanted / 100);
        while (results.size() < wanted && !run.interrupted()) {
            int first = results.size();
            double[][][] batch = new double[Math.min(batchSize, wanted - first)][][];
            workspace.team().forEach(batch.length, (i, member) -> {
                long seed = Chance.branch(design.seed(), first + i);
                double[][] result = followers.get(member).stream()
                        .map(follower -> replicate(follower, simulators.get(member), seed))
                        .toArray(double[][]::new);
                // An interrupted planner has hurried, so the replication that it was in says nothing of it.
                batch[i] = run.interrupted() ? new double[0][] : result;
            });
            Arrays.stream(batch).filter(result -> result.length > 0).forEach(result -> {
                results.add(result);
                run.countIteration();
            });
            run.progress()
                    .report(new Progress.Snapshot(
                            results.size(),
                            Bounds.UNKNOWN,
                            results.stream()
                                    .mapToDouble(result -> result[0][0])
                                    .average()
                                    .orElse(Double.NaN),
                            (double) results.size() / wanted));
        }
        StopReason stop =
                results.size() == design.replications() ? StopReason.CONVERGED : requireNonNull(run.limitReached());
        List<PolicyOutcome> outcomes = IntStream.range(0, results.isEmpty() ? 0 : policies.size())
                .mapToObj(k -> summarise(results, k))
                .toList();
        return new Report(outcomes, results.size(), cutShort.get(), stop);
    }

    /** The value of one run, followed by its measures. */
    private double[] replicate(Follower follower, Simulator at, long seed) {
        List<ToDoubleBiFunction<int[], int[]>> figures = List.copyOf(measures.values());
        double[] result = new double[1 + figures.size()];
        int[] state = new int[at.state().length];
        double weight = 1;
        double observed = 0;
        long served = 0;
        at.start(seed, design.horizon());
        while (!scoring.isOver(at)
                && (at.decisions() % 16 != 0 || !workspace.run().interrupted())) {
            double began = at.time();
            int[] action = follower.choose(at, seed);
            System.arraycopy(at.state(), 0, state, 0, state.length);
            double cost = scoring.step(at, action);
            double length = Math.min(at.time(), design.horizon()) - began;
            double counted = Math.max(0, length - Math.max(0, design.warmup() - began));
            if (began >= design.warmup()) {
                result[0] += weight * cost;
                weight *= scoring.discount(at.time() - began);
                served++;
            } else {
                result[0] += scoring.signed(at.payoffRate()) * counted;
            }
            observed += counted;
            for (int i = 0; i < figures.size(); i++) {
                result[1 + i] += counted * figures.get(i).applyAsDouble(state, action);
            }
        }
        cutShort.addAndGet(scoring.isComplete(at) ? 0 : 1);
        double units = !design.averages()
                ? 1
                : model.servesRequests() ? Math.max(1, served) : design.horizon() - design.warmup();
        result[0] = scoring.signed((result[0] + weight * scoring.finalCost(at)) / units);
        for (int i = 1; i < result.length && observed > 0 && Double.isFinite(observed); i++) {
            result[i] /= observed;
        }
        return result;
    }

    private PolicyOutcome summarise(List<double[][]> results, int policy) {
        Map<String, Double> means = new LinkedHashMap<>();
        for (String name : measures.keySet()) {
            int column = 1 + means.size();
            means.put(
                    name,
                    results.stream()
                            .mapToDouble(result -> result[policy][column])
                            .average()
                            .orElseThrow());
        }
        means.values().removeIf(mean -> mean.isNaN());
        Interval value = Interval.of(
                results.stream().mapToDouble(result -> result[policy][0]).toArray());
        return new PolicyOutcome(
                value.mean(),
                value.halfWidth(),
                policy == 0
                        ? new Interval(0, 0)
                        : Interval.of(results.stream()
                                .mapToDouble(result -> result[policy][0] - result[0][0])
                                .toArray()),
                means);
    }
}
