package dev.sojourn.solver.evaluation;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Notes;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.Solution;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** Adds some measures of the policy that is found, under the criterion that it was found for. */
@ApiStatus.Internal
public record PolicyMeasures(Collection<String> names) implements Reduction {
    /** More stages and states than this are not held at once. */
    private static final long MOST_POSITIONS = 1 << 25;

    @Override
    public Solution solve(Problem problem, Algorithm inner, Workspace workspace) {
        Solution solution = inner.solve(problem, workspace);
        PolicyTable table = solution.policy();
        Map<String, Evidence> found = new LinkedHashMap<>();
        if (names.isEmpty()
                || Meaning.of(problem.criterion()).isProbability()
                || table.fallback()
                || table.first().rule().position(0) < 0
                || !solution.stopReason().isFinal()) {
            return solution.measuring(found);
        }
        if (table.index().held().isWhole()
                && (long) table.stages().size() * table.index().size() <= MOST_POSITIONS) {
            Workspace side = workspace.aside();
            // The model's own payoff can be the dearest part of it, and is not needed here.
            Evaluator evaluator =
                    Evaluator.beside(problem.paying(Payoff.NOTHING).withoutPolicy(), solution, side);
            PolicyChain chain = evaluator.chain(FixedPolicy.of(table));
            names.forEach(name -> Optional.ofNullable(solution.measures().get(name))
                    .or(() -> measure(name, chain, evaluator.problem(), side, solution.notes()))
                    .ifPresent(evidence -> found.put(name, evidence)));
        }
        Evidence.noteBounds(found, solution.notes());
        List<String> missing =
                names.stream().filter(name -> !found.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            solution.notes()
                    .warn("The measures " + Text.list(missing)
                            + " are left out. The task 'simulate' can estimate them.");
        }
        return solution.measuring(found);
    }

    private static Optional<Evidence> measure(
            String name, PolicyChain chain, Problem problem, Workspace side, Notes notes) {
        try {
            return side.run()
                    .unlessAbandoned(() -> chain.total(Payoff.measure(name), problem, side.aside()))
                    .filter(total -> total.stopReason().isFinal() && Double.isFinite(total.value()))
                    .map(Solution::evidence);
        } catch (InvalidInputException undefined) {
            notes.warn("The measure " + quote(name) + " could not be found. "
                    + undefined.faults().get(0).detail());
            return Optional.empty();
        }
    }
}
