package dev.sojourn.solver.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Progress;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Factorisation;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.SideSolve;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Finds a small tree for a policy. Trees are proposed by the value at stake, and chosen by their exact cost. */
final class Explanation {

    /** Tuning may evaluate so many states in all, over between so few and so many trees. */
    private static final double TUNED_STATES = 2e7;

    private static final int FEWEST_TRIALS = 6;
    private static final int MOST_TRIALS = 150;

    /** A tree is tuned in search of a given loss only if its own is within this many times that. */
    private static final double WORTH_TUNING = 3;

    private final Solution explained;
    private final FixedPolicy explainedPolicy;
    private final Evaluator evaluator;
    private final Workspace workspace;
    private final DecisionProcess model;
    private final TreeInputs inputs;
    private final double negligible;
    private @Nullable Trial best;

    private record Trial(Node tree, FixedPolicy policy, boolean corrected, Solution solution) {}

    Explanation(Problem problem, Solution explained, Workspace workspace) {
        this.explained = explained;
        this.explainedPolicy = FixedPolicy.of(explained.policy());
        this.evaluator = Evaluator.beside(problem, explained, workspace);
        this.workspace = workspace;
        this.model = problem.process();
        this.inputs = TreeInputs.of(problem);
        this.negligible = problem.tolerance().at(explained.value());
    }

    /** With a loss, the tree is the first that is proven to be within it. */
    Solution find(int mostLeaves, OptionalDouble loss) {
        double mostLoss = loss.orElse(0);
        try {
            search(mostLeaves, mostLoss);
        } catch (CancellationException | InvalidInputException abandoned) {
            if (best == null || !workspace.run().interrupted()) {
                throw abandoned;
            }
        }
        Trial found = requireNonNull(best);
        Notes notes = found.solution.notes();
        if (Double.isInfinite(found.solution.value())) {
            notes.warn("No tree of up to " + mostLeaves
                    + " leaves was found that is sure to reach the target. Raise 'maxLeaves'.");
        } else if (mostLoss > 0 && !isWithin(found, mostLoss)) {
            notes.warn("No tree of up to " + mostLeaves + " leaves was proven to come within " + Text.number(mostLoss)
                    + " of the policy's value. Raise 'maxLeaves' or 'maxLoss'.");
        }
        return describe(found);
    }

    /** @param mostLoss zero if none was given */
    private void search(int mostLeaves, double mostLoss) {
        List<double[]> share = evaluator.chain(explainedPolicy).occupancy();
        Fitting fitting = fitting(share);
        for (Node tree = fitting.stump(); ; ) {
            double regret = fitting.regret(tree);
            Optional<Node> larger = Optional.of(tree)
                    .filter(small -> small.leaves() < mostLeaves)
                    .flatMap(fitting::grow)
                    .filter(grown -> fitting.regret(grown) < regret - negligible / 100);
            if (best == null || larger.isEmpty() || (mostLoss > 0 && regret <= WORTH_TUNING * mostLoss)) {
                consider(tree);
                if (larger.isEmpty() || (mostLoss > 0 && distance(requireNonNull(best)) <= WORTH_TUNING * mostLoss)) {
                    tune(share, larger.isEmpty() ? 0 : mostLoss);
                }
                if (larger.isEmpty()
                        || workspace.run().limitReached() != null
                        || (mostLoss > 0 && isWithin(requireNonNull(best), mostLoss))) {
                    return;
                }
            }
            tree = larger.orElseThrow();
        }
    }

    private Fitting fitting(List<double[]> share) {
        List<Sample> samples = new Sampling(evaluator, explained, inputs, workspace.run()).of(share, explainedPolicy);
        return new Fitting(samples, inputs.grid(), model.actions(), workspace.run());
    }

    /** A tree's loss is its regret in the states that it visits itself. So it is refitted there, and then moved step by step. */
    private void tune(List<double[]> share, double enough) {
        if (isGood(enough)) {
            return;
        }
        List<double[]> visited = evaluator.chain(requireNonNull(best).policy).occupancy();
        for (int stage = 0; stage < visited.size(); stage++) {
            double[] own = visited.get(stage);
            double[] other = share.get(stage);
            Arrays.setAll(own, state -> (own[state] + other[state]) / 2);
        }
        Fitting fitting = fitting(visited);
        Set<Node> tried = new HashSet<>(Set.of(requireNonNull(best).tree));
        Deque<Node> waiting = new ArrayDeque<>(List.of(fitting.refit(requireNonNull(best).tree)));
        double trials =
                Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, TUNED_STATES / share.size() / share.get(0).length));
        for (boolean moved = true; tried.size() <= trials && !isGood(enough); ) {
            if (moved) {
                Map<Node, Double> regrets = new LinkedHashMap<>();
                Moves.of(requireNonNull(best).tree, model.actions())
                        .forEach(move -> regrets.put(move, fitting.regret(move)));
                regrets.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .forEach(entry -> waiting.add(entry.getKey()));
            }
            Node next = waiting.poll();
            if (next == null) {
                return;
            }
            moved = tried.add(next) && consider(next);
            if (moved) {
                waiting.clear();
            }
        }
    }

    private boolean isGood(double enough) {
        return distance(requireNonNull(best)) <= negligible
                || (enough > 0 && isWithin(requireNonNull(best), enough))
                || workspace.run().limitReached() != null;
    }

    /** Evaluates a tree exactly, and returns whether it is the best so far. */
    private boolean consider(Node tree) {
        TreePolicy asked = TreePolicy.of(tree, inputs, evaluator, workspace);
        Trial held = best;
        if (held != null && asked.policy().choosesAs(held.policy)) {
            return false;
        }
        Problem finer = evaluator
                .problem()
                .with(evaluator.problem().tolerance().times(0.5))
                .near(held == null ? explained : held.solution);
        Trial trial = new Trial(
                tree,
                asked.policy(),
                asked.corrected(),
                SideSolve.silently(
                        workspace, side -> evaluator.chain(asked.policy()).value(finer, side)));
        boolean better = held == null
                || (Double.isInfinite(distance(held)) && tree.leaves() > held.tree.leaves())
                || (trial.solution.stopReason().isFinal() && distance(trial) < distance(held) - negligible);
        best = better ? trial : held;
        Solution shown = requireNonNull(best).solution;
        workspace
                .run()
                .progress()
                .report(new Progress.Snapshot(workspace.run().iterations(), Bounds.UNKNOWN, shown.value(), 0.5));
        return better;
    }

    /** A tree that does far better than the policy is another policy, and explains nothing. */
    private boolean isWithin(Trial trial, double mostLoss) {
        return loss(trial).upper() <= mostLoss && loss(trial).lower() >= -mostLoss;
    }

    private double distance(Trial trial) {
        return Math.abs(trial.solution.value() - explained.value());
    }

    /** What the tree costs more than the policy, or earns less. */
    private Bounds loss(Trial trial) {
        Objective sense = evaluator.problem().objective();
        Bounds own = trial.solution.bounds().signed(sense);
        Bounds other = explained.bounds().signed(sense);
        return new Bounds(Math.nextDown(own.lower() - other.upper()), Math.nextUp(own.upper() - other.lower()));
    }

    private Solution describe(Trial trial) {
        Wording wording = new Wording(inputs.grid(), model.actions());
        Notes notes = trial.solution.notes();
        List<String> sentences = new ArrayList<>(wording.sentences(trial.tree));
        Optional<Factorisation> equations = model.dynamics().factorisation();
        Map<String, String> rule = new LinkedHashMap<>();
        for (int decision = 0; decision < model.actions().dimension(); decision++) {
            String name = wording.name(decision);
            String plain = wording.expression(trial.tree, decision);
            Optional<String> safe =
                    !trial.corrected ? Optional.of(plain) : equations.flatMap(known -> known.withinRange(name, plain));
            rule.put(name, safe.orElse(plain));
            if (safe.isEmpty() && equations.isPresent() && Nearest.isOrdered(model.actions(), decision)) {
                notes.warn(
                        "In some states the tree asks for an action that is not allowed, and the nearest one is taken. The expressions in 'rules' do not do that, so mend them before you paste them.");
            }
        }
        if (trial.corrected) {
            sentences.add("Where that is not allowed, take the nearest action that is.");
        }
        notes.detail("leaves", trial.tree.leaves());
        notes.detail("loss", loss(trial).upper());
        notes.detail("lossBounds", loss(trial));
        notes.detail("explainedValue", explained.value());
        notes.detail("sentences", sentences);
        notes.detail("tree", wording.json(trial.tree));
        notes.detail("rules", Map.of("tree", rule));
        Solution own = trial.solution;
        return new Solution(
                requireNonNullElse(workspace.run().limitReached(), own.stopReason()),
                own.value(),
                own.bounds(),
                false,
                own.solver(),
                own.states(),
                explained.buildSeconds(),
                own.policy(),
                notes);
    }
}
