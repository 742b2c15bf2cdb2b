package dev.sojourn.solver.partial;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.TimeScale;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reviews;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.PolicySolving;
import dev.sojourn.solver.path.PathMethod;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates stationary admissible rules exactly, keeps the best, and improves it one observation at a time. */
final class Search {
    /** A group that the policy spends less of its time in is as good as never entered. */
    private static final double RARE = 1e-12;

    private final NumberedProblem instance;
    private final Problem problem;
    private final Observations observations;
    private final Run run;
    private final Answer informed;
    private final double buildSeconds;

    /** A rule with its exact cost. Its bias is null if the gain differs from state to state. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Trial(int[] rule, NumberedProblem chain, Answer answer, double @Nullable [] bias) {}

    Search(NumberedProblem instance, Observations observations) {
        this.instance = instance;
        this.problem = instance.problem();
        this.observations = observations;
        this.run = instance.workspace().run();
        this.buildSeconds = run.elapsedSeconds();
        this.informed = new Strategy(PolicySolving::new, PathMethod.AUTO).answer(aside(null));
    }

    double[] informedValues() {
        return requireNonNullElse(bias(informed), new double[observations.rows.size()]);
    }

    @SuppressWarnings("ReferenceEquality") // A round that gains nothing returns the very trial that it was given.
    Solution best(List<int[]> rules, String name) {
        Trial best = evaluate(rules.get(rules.size() - 1), informedValues());
        for (int i = rules.size() - 2; i >= 0 && !run.interrupted(); i--) {
            best = better(best, evaluate(rules.get(i), best.bias()));
        }
        instance.notes()
                .detail("bestOfCycle", problem.objective().signed(best.answer().estimate()));
        for (Trial before = null; before != best && !run.interrupted(); ) {
            before = best;
            best = improve(best);
        }
        return solution(best, name);
    }

    private Trial improve(Trial start) {
        Trial best = start;
        double[] share = share(best);
        for (int seen = 0; seen < observations.count(); seen++) {
            for (int option = 0; option < observations.options(seen).size() && !run.interrupted(); option++) {
                if (option != best.rule()[seen]
                        && (best.bias() == null || (time(seen, share) > RARE && mayHelp(best, seen, option)))) {
                    int[] changed = best.rule().clone();
                    changed[seen] = option;
                    best = better(best, evaluate(changed, best.bias()));
                    instance.reporter().report(bounds(best), best.answer().estimate(), 0.75);
                }
            }
        }
        return best;
    }

    /** The new gain is a mean of the residuals under the old bias, so it can fall only if one of them does. */
    private boolean mayHelp(Trial trial, int seen, int option) {
        double[] bias = requireNonNull(trial.bias());
        return Arrays.stream(observations.members.members(seen))
                .anyMatch(state -> observations.residual(state, option, bias)
                        < observations.residual(state, trial.rule()[seen], bias));
    }

    private static Trial better(Trial kept, Trial tried) {
        return tried.answer().bounds().upper() < kept.answer().bounds().lower() ? tried : kept;
    }

    private Trial evaluate(int[] rule, double @Nullable [] near) {
        NumberedProblem chain = aside(near)
                .following(FixedPolicy.of(IntStream.range(0, observations.rows.size())
                        .map(s -> observations.position(s, rule[observations.of(s)]))
                        .toArray()));
        Answer answer = new Strategy(PolicySolving::new, PathMethod.AUTO).answer(chain);
        return new Trial(rule, chain, answer, bias(answer));
    }

    private NumberedProblem aside(double @Nullable [] near) {
        Problem finer = problem.with(problem.tolerance().times(0.01))
                .startingFrom(
                        near == null
                                ? null
                                : state -> problem.objective()
                                        .signed(near[instance.index().indexOf(state)]));
        return NumberedProblem.of(
                finer.numberedBy(instance.index()),
                Operators.Form.ROWS,
                instance.workspace().aside().finishingBuilds());
    }

    private double @Nullable [] bias(Answer answer) {
        IntToDoubleFunction bias = answer.stages().get(0).bias();
        return bias == null
                ? null
                : IntStream.range(0, observations.rows.size()).mapToDouble(bias).toArray();
    }

    private static double[] share(Trial trial) {
        return Occupancy.of(trial.chain(), TimeScale.AVERAGE);
    }

    private double time(int seen, double[] share) {
        return Arrays.stream(observations.members.members(seen))
                .mapToDouble(state -> share[state])
                .sum();
    }

    private Bounds bounds(Trial trial) {
        return new Bounds(informed.bounds().lower(), trial.answer().bounds().upper());
    }

    private Solution solution(Trial best, String name) {
        double[] share = share(best);
        Objective sense = problem.objective();
        Solution full = best.chain().solution(best.answer(), name);
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>(Map.of(PolicyTable.VALUE, seen -> full.value()));
        columns.put(PolicyTable.PROBABILITY, seen -> time(seen, share));
        PolicyTable.Stage stage = new PolicyTable.Stage(
                (seen, view, action) -> {
                    System.arraycopy(observations.options(seen).get(best.rule()[seen]), 0, action, 0, action.length);
                    return true;
                },
                columns);
        instance.notes().detail("observations", observations.count());
        instance.notes().detail("fullInformationValue", sense.signed(informed.estimate()));
        Solution solution = new Solution(
                requireNonNullElse(run.limitReached(), StopReason.CONVERGED),
                full.value(),
                bounds(best).signed(sense),
                true,
                name,
                full.states(),
                buildSeconds,
                full.policy(),
                instance.notes());
        Reviews.review(problem, solution, state -> share[state] > RARE);
        return solution.with(new PolicyTable(
                observations.space, problem.model().actions(), observations.index, List.of(stage), false, false));
    }
}
