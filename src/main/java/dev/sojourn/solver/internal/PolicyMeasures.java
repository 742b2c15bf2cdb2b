package dev.sojourn.solver.internal;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The measures of a solved policy, under the criterion that it was solved for. */
public final class PolicyMeasures {
    /** More stages and states than this are not held at once. */
    private static final long MOST_POSITIONS = 1 << 25;

    /** A measure's estimate and its bounds. */
    public record Proven(double value, Bounds bounds) {}

    private PolicyMeasures() {}

    /** Adds their bounds to the solution's notes, and returns their estimates. */
    public static Map<String, Double> of(
            Problem problem,
            Solution solution,
            Collection<String> names,
            Map<String, Proven> known,
            Workspace workspace) {
        PolicyTable table = solution.policy();
        Map<String, Double> values = new LinkedHashMap<>();
        if (names.isEmpty()
                || Meaning.of(problem.criterion()).isProbability()
                || table.fallback()
                || table.first().rule().position(0) < 0
                || !solution.stopReason().isFinal()) {
            return values;
        }
        Map<String, Bounds> proven = new LinkedHashMap<>();
        Workspace side = workspace.aside();
        if (table.index().share().isWhole()
                && (long) table.stages().size() * table.index().size() <= MOST_POSITIONS) {
            Figures figures = new Figures(problem, table.index());
            FixedPolicy policy = FixedPolicy.of(table);
            for (String name : names) {
                try {
                    Optional.ofNullable(known.get(name))
                            .or(() -> side.run()
                                    .unlessAbandoned(() -> figures.value(figures.measuring(name), policy, side))
                                    .filter(found -> found.stopReason().isFinal() && Double.isFinite(found.value()))
                                    .map(found -> new Proven(found.value(), found.bounds())))
                            .ifPresent(found -> {
                                values.put(name, found.value());
                                proven.put(name, found.bounds());
                            });
                } catch (InvalidInputException undefined) {
                    solution.notes()
                            .warn("The measure " + quote(name) + " could not be found. "
                                    + undefined.faults().get(0).detail());
                }
            }
        }
        if (!proven.isEmpty()) {
            solution.notes().detail("measureBounds", proven);
        }
        if (values.size() < names.size()) {
            solution.notes()
                    .warn("The measures "
                            + Text.list(names.stream()
                                    .filter(name -> !values.containsKey(name))
                                    .toList()) + " are left out. The task 'simulate' can estimate them.");
        }
        return values;
    }
}
