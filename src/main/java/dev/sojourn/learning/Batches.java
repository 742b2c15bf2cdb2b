package dev.sojourn.learning;

import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.learning.runs.Runs;
import dev.sojourn.mdp.Chance;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The runs of one form of policy, in as many batches as a generation has. A batch is one thread's unit of work. */
final class Batches {
    private static final int USUAL_COUNT = 8;

    private final Setting setting;
    private final List<Runs> runs;
    private final long bytes;
    private double recentlyTaken = 1;
    private double recentlyCounted = 1;

    /** Only a search that goes by the clock may depend on the number of threads. */
    Batches(Setting setting, Form form, Optional<FunctionPolicy> rule) {
        this(
                setting,
                form,
                rule,
                Math.max(
                        USUAL_COUNT,
                        setting.budget.isTimed() ? setting.workspace.team().size() : 0));
    }

    Batches(Setting setting, Form form, Optional<FunctionPolicy> rule, int count) {
        this.setting = setting;
        this.runs = Stream.generate(setting.runs(form, rule)).limit(count).toList();
        this.bytes = count * (runs.get(0).bytes() + 48L * form.network().weights());
        setting.workspace.memory().check(bytes, "its simulated runs");
    }

    /** Counts their memory as held for the rest of the job. */
    Batches kept() {
        setting.workspace.memory().reserve(bytes, "its simulated runs");
        return this;
    }

    int size() {
        return runs.size();
    }

    /** What running every batch for so many steps takes of the budget. Under a time limit, that follows their recent pace. */
    double work(int steps) {
        return counted(steps) * (setting.budget.isTimed() ? recentlyTaken / recentlyCounted : 1);
    }

    private double counted(int steps) {
        return steps(steps) * runs.get(0).stepWork();
    }

    /** The steps of all runs together, if each takes so many. */
    double steps(int each) {
        return (double) each * runs.size() * Runs.TRIALS * runs.get(0).width();
    }

    void restart() {
        runs.forEach(Runs::restart);
    }

    /** The cost of each trial in each batch, as the mean over so many runs from the start. */
    double[][] run(IntFunction<Weights[]> trials, long seed, int steps, int repeats) {
        long began = System.nanoTime();
        double[][] costs = new double[runs.size()][Runs.TRIALS];
        setting.workspace.team().forEach(runs.size(), (batch, member) -> {
            Weights[] tried = trials.apply(batch);
            double[] once = new double[Runs.TRIALS];
            for (int repeat = 0; repeat < repeats && !setting.budget.isOver(); repeat++) {
                runs.get(batch)
                        .run(tried, Chance.branch(Chance.branch(seed, batch), repeat), steps, once, Optional.empty());
                Arrays.setAll(costs[batch], trial -> costs[batch][trial] + once[trial] / repeats);
            }
        });
        setting.budget.spend(repeats * counted(steps));
        setting.sawPace(runs.get(0).pace());
        recentlyTaken = recentlyTaken / 2 + (double) (System.nanoTime() - began);
        recentlyCounted = recentlyCounted / 2 + repeats * counted(steps);
        return costs;
    }

    /**
     * The cost of one policy in each pair of trials. The same seed gives any other policy the same random numbers. Under the
     * average criterion, a first stretch of the runs is not counted.
     */
    double[] costs(Weights weights, long seed, int steps, int repeats) {
        restart();
        if (setting.aim.meaning().averages()) {
            run(batch -> alike(weights), Chance.branch(seed, -1), steps, 1 + repeats / 8);
        }
        return Arrays.stream(run(batch -> alike(weights), seed, steps, repeats))
                .flatMapToDouble(trials -> Arrays.stream(trials, 0, Runs.PAIRS))
                .map(cost -> Double.isNaN(cost) || setting.budget.isOver() ? Double.POSITIVE_INFINITY : cost)
                .toArray();
    }

    /** Shows an observer the features along some runs of one policy. */
    void watch(Weights weights, long seed, int steps, Runs.Observer observer) {
        runs.get(0).run(alike(weights), seed, steps, new double[Runs.TRIALS], Optional.of(observer));
        setting.budget.spend(counted(steps) / runs.size());
        setting.sawPace(runs.get(0).pace());
    }

    private static Weights[] alike(Weights weights) {
        return Collections.nCopies(Runs.TRIALS, weights).toArray(Weights[]::new);
    }
}
