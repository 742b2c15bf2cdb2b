package dev.sojourn.learning;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.Evaluation;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The end of a {@link Tuning} on a model that can be listed: a last walk, on exact values. */
final class ExactTuning {
    /** The share of the budget at which it ends. */
    private static final double END = 0.82;

    /** What each state of an evaluation is counted as, in nanoseconds. */
    private static final double WORK_PER_STATE = 5e3;

    private final Tuning tuning;
    private final Setting setting;
    private final Budget budget;
    private final Problem problem;
    private final Map<DoubleList, Optional<Evidence>> known = new HashMap<>();

    ExactTuning(Tuning tuning, Setting setting, Problem problem) {
        this.tuning = tuning;
        this.setting = setting;
        this.budget = setting.budget;
        this.problem = problem;
    }

    Tuned from(DoubleList found) {
        double began = budget.used();
        if (budget.isStopped() || Double.isInfinite(cost(found))) {
            return tuning.at(found, Optional.empty());
        }
        double each = budget.used() - began;
        DoubleList best = new PatternSearch(
                        tuning.ranges(), this::cost, () -> budget.isStopped() || budget.used() + each > END)
                .from(found, 1 / 1024.0, 1 / 4096.0);
        return tuning.at(best, value(best));
    }

    private double cost(DoubleList point) {
        return value(point)
                .map(value -> setting.scoring.signed(value.estimate()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Optional<Evidence> value(DoubleList point) {
        return known.computeIfAbsent(point, this::evaluate);
    }

    /** It is empty if the rule is not allowed on its runs, or its chain takes too much time or memory. */
    private Optional<Evidence> evaluate(DoubleList point) {
        Run own = setting.workspace.run().aside(budget.seconds(Math.max(0, END - budget.used())), Long.MAX_VALUE);
        budget.spend(WORK_PER_STATE
                * problem.model().states().size().doubleValue()
                * Math.max(1, problem.criterion().stages()));
        try {
            FunctionPolicy rule = tuning.rule().apply(tuning.constants(point));
            double[] sampled = new Batches(setting, rule.function().form(), Optional.of(rule), 1)
                    .costs(Weights.NONE, 0, setting.steps(0), 1);
            return Optional.of(rule)
                    .filter(any -> Double.isFinite(sampled[0]))
                    .flatMap(allowed -> own.unlessAbandoned(
                            () -> new Evaluation(problem, setting.workspace.within(own)).value(allowed)))
                    .filter(solution -> solution.stopReason().isFinal())
                    .map(Solution::evidence);
        } catch (InvalidInputException refused) {
            return Optional.empty();
        }
    }
}
