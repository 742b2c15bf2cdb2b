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
import dev.sojourn.planner.internal.Steadiness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Simulates policies side by side. Replication r has the same seed under each, so their differences are paired. */
public final class Replications {
    private final Scoring scoring;
    private final Model model;
    private final Design design;
    private final Workspace workspace;
    private final Map<String, ToDoubleBiFunction<int[], int[]>> measures;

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

    /**
     * What came out.
     *
     * @param cutShort counts the runs that the horizon ended, not the criterion
     * @param decisions the mean number in a run
     * @param steady false if an average was still drifting, or changed too slowly for the length of the runs
     */
    public record Report(
            List<PolicyOutcome> policies,
            int replications,
            int cutShort,
            StopReason stopReason,
            double decisions,
            boolean steady) {
        public Report(List<PolicyOutcome> policies, int replications, int cutShort, StopReason stopReason) {
            this(policies, replications, cutShort, stopReason, Double.NaN, true);
        }
    }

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
                        (112L + 8L * measures.size()) * policies.size() * design.replications(),
                        "the results of its replications");
        List<List<Follower>> followers = workspace
                .team()
                .each(() -> policies.stream()
                        .map(policy -> new Follower(scoring, policy, run))
                        .toList());
        List<Simulator> simulators = workspace.team().each(model::simulator);
        int wanted = (int) Math.min(design.replications(), run.remainingIterations());
        List<ToDoubleBiFunction<int[], int[]>> figures = List.copyOf(measures.values());
        List<Replication[]> results = new ArrayList<>();
        int batchSize = Math.max(2 * workspace.team().size(), wanted / 100);
        while (results.size() < wanted && !run.interrupted()) {
            int first = results.size();
            Replication[][] batch = new Replication[Math.min(batchSize, wanted - first)][];
            workspace.team().forEach(batch.length, (i, member) -> {
                long seed = Chance.branch(design.seed(), first + i);
                boolean sliced = design.averages() && first + i < Steadiness.MOST_RUNS;
                Replication[] result = followers.get(member).stream()
                        .map(follower -> new Replication(design, figures.size(), sliced)
                                .run(scoring, follower, simulators.get(member), seed, figures, run))
                        .toArray(Replication[]::new);
                // An interrupted planner has hurried, so the replication that it was in says nothing of it.
                batch[i] = run.interrupted() ? new Replication[0] : result;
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
                                    .mapToDouble(result -> result[0].figures[0])
                                    .average()
                                    .orElse(Double.NaN),
                            (double) results.size() / wanted));
        }
        StopReason stop =
                results.size() == design.replications() ? StopReason.CONVERGED : requireNonNull(run.limitReached());
        List<PolicyOutcome> outcomes = IntStream.range(0, results.isEmpty() ? 0 : policies.size())
                .mapToObj(k -> summarise(results, k))
                .toList();
        List<Replication> all = results.stream().flatMap(Arrays::stream).toList();
        return new Report(
                outcomes,
                results.size(),
                (int) all.stream().filter(one -> !one.complete).count(),
                stop,
                all.stream().mapToLong(one -> one.decisions).average().orElse(0),
                !design.averages() || IntStream.range(0, policies.size()).allMatch(k -> isSteady(results, k)));
    }

    private boolean isSteady(List<Replication[]> results, int policy) {
        return IntStream.rangeClosed(0, measures.size())
                .allMatch(figure -> Steadiness.holds(results.stream()
                        .limit(Steadiness.MOST_RUNS)
                        .map(result -> result[policy].slices[figure])
                        .toList()));
    }

    private PolicyOutcome summarise(List<Replication[]> results, int policy) {
        Map<String, Double> means = new LinkedHashMap<>();
        for (String name : measures.keySet()) {
            int column = 1 + means.size();
            means.put(
                    name,
                    results.stream()
                            .mapToDouble(result -> result[policy].figures[column])
                            .average()
                            .orElseThrow());
        }
        means.values().removeIf(mean -> mean.isNaN());
        Interval value = Interval.of(results.stream()
                .mapToDouble(result -> result[policy].figures[0])
                .toArray());
        return new PolicyOutcome(
                value.mean(),
                value.halfWidth(),
                policy == 0
                        ? new Interval(0, 0)
                        : Interval.of(results.stream()
                                .mapToDouble(result -> result[policy].figures[0] - result[0].figures[0])
                                .toArray()),
                means);
    }
}
