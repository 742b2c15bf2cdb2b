package dev.sojourn.learning;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.MemoryExceeded;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.objects.Object2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2DoubleMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** One stage of a {@link Tuning}, in which every setting is simulated on the same runs. */
final class TuningStage {
    static final int COUNT = 3;

    /** A stage ends at a share of the budget, spends a share on each point, and walks from so many of the best so far. */
    private record Plan(double end, double perPoint, int starts, double firstStep, double lastStep) {}

    private static final List<Plan> PLANS = List.of(
            new Plan(0.55, 1e-4, 4, 1 / 8.0, 1 / 64.0),
            new Plan(0.66, 1e-3, 3, 1 / 32.0, 1 / 256.0),
            new Plan(0.74, 6e-3, 1, 1 / 256.0, 1 / 1024.0));

    /** What making a rule at new settings is counted as, in nanoseconds. */
    private static final double BUILDING = 5e6;

    private final Tuning tuning;
    private final Setting setting;
    private final Budget budget;
    private final int number;
    private final Plan plan;
    private final long seed;
    private final int steps;
    private final int repeats;
    private final Object2DoubleMap<DoubleList> costs = new Object2DoubleLinkedOpenHashMap<>();
    private Optional<InvalidInputException> refusal = Optional.empty();

    TuningStage(Tuning tuning, Setting setting, int number) {
        this.tuning = tuning;
        this.setting = setting;
        this.budget = setting.budget;
        this.number = number;
        this.plan = PLANS.get(number);
        this.seed = setting.nextSeed();
        // The rule's own constants always make a model, and show what a step costs unless its runs break off at once.
        FunctionPolicy own = tuning.rule().apply(Map.of());
        Batches timed = batches(own);
        boolean allowed = Double.isFinite(timed.costs(Weights.NONE, seed, setting.steps(0), 2)[0]);
        double all = budget.work(plan.perPoint) / (allowed ? timed : batches(own)).work(1);
        this.steps = setting.aim.meaning().averages()
                ? (int) Math.max(setting.steps(0), Math.min(all / 8, 1e5))
                : setting.steps(0);
        this.repeats = (int) Math.max(1, Math.min(all / Math.max(1, steps), 1e4));
    }

    /** Returns the best points, the very best first. */
    List<DoubleList> search(List<DoubleList> points) {
        for (DoubleList point : points) {
            if (!isOver() || (best().isEmpty() && !budget.isStopped())) {
                measure(point);
            }
        }
        PatternSearch search = new PatternSearch(tuning.ranges(), this::cost, this::isOver);
        best().stream().limit(plan.starts).forEach(start -> search.from(start, plan.firstStep, plan.lastStep));
        if (best().isEmpty() && number == 0 && !budget.isStopped()) {
            throw refusal.orElseGet(
                    () -> new InvalidInputException(
                            "/tune",
                            "At every setting that was tried, the rule chose an action that is not allowed, or a fraction. Keep it within the decisions' ranges with min, max and round."));
        }
        return best().isEmpty() ? points : best();
    }

    private boolean isOver() {
        return budget.isStopped() || budget.used() > plan.end;
    }

    private List<DoubleList> best() {
        return costs.keySet().stream()
                .filter(point -> Double.isFinite(costs.getDouble(point)))
                .sorted(Comparator.comparingDouble(costs::getDouble))
                .limit(2L * plan.starts)
                .toList();
    }

    private double cost(DoubleList point) {
        if (!costs.containsKey(point)) {
            measure(point);
        }
        return costs.getDouble(point);
    }

    private void measure(DoubleList point) {
        budget.spend(BUILDING);
        try {
            Batches runs = batches(tuning.rule().apply(tuning.constants(point)));
            costs.put(
                    point,
                    Arrays.stream(runs.costs(Weights.NONE, seed, steps, repeats))
                            .average()
                            .orElseThrow());
        } catch (MemoryExceeded tooLarge) {
            throw tooLarge;
        } catch (InvalidInputException noModel) {
            refusal = refusal.or(() -> Optional.of(noModel));
            costs.put(point, Double.POSITIVE_INFINITY);
        }
        best().stream().findFirst().ifPresent(leader -> {
            setting.report(costs.getDouble(leader));
            setting.workspace
                    .run()
                    .checkpoint(() -> DoubleStream.concat(DoubleStream.of(number), leader.doubleStream())
                            .toArray());
        });
    }

    private Batches batches(FunctionPolicy rule) {
        return new Batches(setting, rule.function().form(), Optional.of(rule));
    }
}
