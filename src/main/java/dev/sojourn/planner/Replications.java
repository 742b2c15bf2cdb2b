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
import dev.sojourn.process.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/** Simulates policies side by side. Replication r has the same seed under each, so their differences are paired. */
public final class Replications {
    private static final int LARGEST_BATCH = 10_000;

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
            boolean steady,
            @ApiStatus.Internal List<Doubts> doubts) {
        @ApiStatus.Internal
        public Report {}

        public Report(
                List<PolicyOutcome> policies,
                int replications,
                int cutShort,
                StopReason stopReason,
                double decisions,
                boolean steady) {
            this(policies, replications, cutShort, stopReason, decisions, steady, List.of());
        }

        public Report(List<PolicyOutcome> policies, int replications, int cutShort, StopReason stopReason) {
            this(policies, replications, cutShort, stopReason, Double.NaN, true);
        }
    }

    /** What {@link Report#cutShort} and {@link Report#steady} are for one policy alone. */
    @ApiStatus.Internal
    public record Doubts(int cutShort, boolean steady) {}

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
                        .map(policy -> new Follower(scoring, policy))
                        .toList());
        List<Simulator> simulators = workspace.team().each(model::simulator);
        simulators.forEach(simulator -> simulator.obey(run));
        int wanted = (int) Math.min(design.replications(), run.remainingIterations());
        LongFunction<List<ToDoubleBiFunction<int[], int[]>>> figures = measuresByStage();
        List<double[][]> results = new ArrayList<>();
        List<Replication[]> sample = new ArrayList<>();
        LongSummaryStatistics decisions = new LongSummaryStatistics();
        int[] cutShort = new int[policies.size()];
        int batchSize = Math.max(2 * workspace.team().size(), Math.min(LARGEST_BATCH, wanted / 100));
        DoubleSummaryStatistics soFar = new DoubleSummaryStatistics();
        while (results.size() < wanted && !run.interrupted()) {
            int first = results.size();
            Replication[][] batch = new Replication[Math.min(batchSize, wanted - first)][];
            workspace.team().forEach(batch.length, (i, member) -> {
                if (run.interrupted()) {
                    batch[i] = new Replication[0];
                    return;
                }
                long seed = Chance.branch(design.seed(), first + i);
                boolean sliced = design.averages() && first + i < Steadiness.MOST_RUNS;
                Replication[] result = followers.get(member).stream()
                        .map(follower -> new Replication(design, measures.size(), sliced)
                                .run(scoring, follower, simulators.get(member), seed, figures))
                        .toArray(Replication[]::new);
                // An interrupted planner has hurried, so the replication that it was in says nothing of it.
                batch[i] = run.interrupted() ? new Replication[0] : result;
            });
            for (Replication[] result :
                    Arrays.stream(batch).filter(runs -> runs.length > 0).toList()) {
                results.add(Arrays.stream(result).map(one -> one.figures).toArray(double[][]::new));
                if (result[0].slices.length > 0) {
                    sample.add(result);
                }
                soFar.accept(result[0].figures[0]);
                for (int k = 0; k < result.length; k++) {
                    decisions.accept(result[k].decisions);
                    cutShort[k] += result[k].complete ? 0 : 1;
                }
                run.countIteration();
            }
            run.progress()
                    .report(new Progress.Snapshot(
                            results.size(),
                            Bounds.UNKNOWN,
                            results.isEmpty() ? Double.NaN : soFar.getAverage(),
                            (double) results.size() / wanted));
        }
        StopReason stop =
                results.size() == design.replications() ? StopReason.CONVERGED : requireNonNull(run.limitReached());
        List<PolicyOutcome> outcomes = IntStream.range(0, results.isEmpty() ? 0 : policies.size())
                .mapToObj(k -> summarise(results, k))
                .toList();
        List<Doubts> doubts = IntStream.range(0, policies.size())
                .mapToObj(k -> new Doubts(cutShort[k], isSteady(sample, k)))
                .toList();
        return new Report(
                outcomes,
                results.size(),
                Arrays.stream(cutShort).sum(),
                stop,
                decisions.getAverage(),
                doubts.stream().allMatch(Doubts::steady),
                doubts);
    }

    /** Measures differ by stage only where the decision's own move does. */
    private LongFunction<List<ToDoubleBiFunction<int[], int[]>>> measuresByStage() {
        List<ToDoubleBiFunction<int[], int[]>> first = List.copyOf(measures.values());
        return Source.of(model)
                .stages()
                .filter(stages -> model.movesAtOnce())
                .<LongFunction<List<ToDoubleBiFunction<int[], int[]>>>>map(stages -> stage ->
                        List.copyOf(Measures.of(stages.apply((int) stage)).values()))
                .orElse(stage -> first);
    }

    private boolean isSteady(List<Replication[]> sample, int policy) {
        return IntStream.rangeClosed(0, measures.size())
                .allMatch(figure -> Steadiness.holds(sample.stream()
                        .map(result -> result[policy].slices[figure])
                        .toList()));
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
