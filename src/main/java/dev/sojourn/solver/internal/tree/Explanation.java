package dev.sojourn.solver.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.internal.Equational;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.internal.Figures;
import dev.sojourn.solver.internal.FixedPolicy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Finds a small tree for a policy. Trees are proposed by the value at stake, and chosen by their exact cost. */
public final class Explanation {
    private static final int STATES_PER_ITEM = 4096;

    /** Tuning may evaluate so many states in all, over between so few and so many trees. */
    private static final double TUNED_STATES = 2e7;

    private static final int FEWEST_TRIALS = 6;
    private static final int MOST_TRIALS = 150;

    /** A tree is tuned in search of a given loss only if its own is within this many times that. */
    private static final double WORTH_TUNING = 3;

    private final Solution explained;
    private final Figures figures;
    private final Workspace workspace;
    private final EnumerableModel model;
    private final Grid states;
    private final double negligible;
    private @Nullable Trial best;

    /** @param corrected whether the tree asks, somewhere, for an action that the state lacks */
    private record Trial(Node tree, FixedPolicy policy, boolean corrected, Solution solution) {}

    public Explanation(Problem problem, Solution explained, Workspace workspace) {
        this.explained = explained;
        this.figures = new Figures(problem, explained.policy().index());
        this.workspace = workspace;
        this.model = problem.model();
        this.states = (Grid) model.states();
        this.negligible = problem.tolerance().at(explained.value());
    }

    /** The solution is the tree's own. With a loss, the tree is the first that is proven to be within it. */
    public Solution find(int mostLeaves, @Nullable Double mostLoss) {
        try {
            search(mostLeaves, mostLoss);
        } catch (CancellationException | InvalidInputException abandoned) {
            if (best == null || !workspace.run().interrupted()) {
                throw abandoned;
            }
        }
        Trial found = requireNonNull(best);
        if (mostLoss != null && !isWithin(found, mostLoss)) {
            found.solution
                    .notes()
                    .warn("No tree of up to " + mostLeaves + " leaves was proven to come within "
                            + Text.number(mostLoss) + " of the policy's value. Raise 'maxLeaves' or 'maxLoss'.");
        }
        return describe(found);
    }

    private void search(int mostLeaves, @Nullable Double mostLoss) {
        double[] share = figures.occupancy(FixedPolicy.of(explained.policy()), workspace);
        Fitting fitting = fitting(share);
        for (Node tree = fitting.stump(); ; ) {
            double regret = fitting.regret(tree);
            Optional<Node> larger = Optional.of(tree)
                    .filter(small -> small.leaves() < mostLeaves)
                    .flatMap(fitting::grow)
                    .filter(grown -> fitting.regret(grown) < regret - negligible / 100);
            if (best == null || larger.isEmpty() || (mostLoss != null && regret <= WORTH_TUNING * mostLoss)) {
                consider(tree);
                if (larger.isEmpty()
                        || (mostLoss != null && distance(requireNonNull(best)) <= WORTH_TUNING * mostLoss)) {
                    tune(share, larger.isEmpty() || mostLoss == null ? 0 : mostLoss);
                }
                if (larger.isEmpty()
                        || workspace.run().limitReached() != null
                        || (mostLoss != null && isWithin(requireNonNull(best), mostLoss))) {
                    return;
                }
            }
            tree = larger.orElseThrow();
        }
    }

    private Fitting fitting(double[] share) {
        return new Fitting(Sample.of(figures, explained, share, workspace), states, model.actions(), workspace.run());
    }

    /** A tree's loss is its regret in the states that it visits itself. So it is refitted there, and then moved step by step. */
    private void tune(double[] share, double enough) {
        if (isGood(enough)) {
            return;
        }
        double[] visited = figures.occupancy(requireNonNull(best).policy, workspace);
        Arrays.setAll(visited, state -> (visited[state] + share[state]) / 2);
        Fitting fitting = fitting(visited);
        Set<Node> tried = new HashSet<>(Set.of(requireNonNull(best).tree));
        Deque<Node> waiting = new ArrayDeque<>(List.of(fitting.refit(requireNonNull(best).tree)));
        double trials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, TUNED_STATES / share.length));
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
        int[] positions = new int[figures.index().size()];
        AtomicBoolean corrected = new AtomicBoolean();
        workspace.team().forEach((positions.length - 1) / STATES_PER_ITEM + 1, (item, member) -> {
            Nearest nearest = new Nearest(model.actions());
            EnumerableModel.Lister lister = model.lister();
            int[] state = new int[states.dimension()];
            for (int number = item * STATES_PER_ITEM;
                    number < Math.min(positions.length, (item + 1L) * STATES_PER_ITEM);
                    number++) {
                workspace.run().abandonIfInterrupted();
                figures.index().read(number, state);
                tree.decide(state, nearest.asked);
                positions[number] = nearest.among(lister, state);
                if (!nearest.wasExact() && !corrected.get()) {
                    corrected.set(true);
                }
            }
        });
        Trial held = best;
        if (held != null && Arrays.equals(positions, held.policy.first())) {
            return false;
        }
        FixedPolicy policy = FixedPolicy.of(positions);
        Problem finer = figures.problem().with(figures.problem().tolerance().times(0.5));
        Trial trial = new Trial(
                tree,
                policy,
                corrected.get(),
                figures.value(figures.near(finer, held == null ? explained : held.solution), policy, workspace));
        boolean better = held == null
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
        Objective sense = figures.problem().objective();
        Bounds own = trial.solution.bounds().signed(sense);
        Bounds other = explained.bounds().signed(sense);
        return new Bounds(Math.nextDown(own.lower() - other.upper()), Math.nextUp(own.upper() - other.lower()));
    }

    private Solution describe(Trial trial) {
        Wording wording = new Wording(states, model.actions());
        Notes notes = trial.solution.notes();
        List<String> sentences = new ArrayList<>(wording.sentences(trial.tree));
        Map<String, String> rule = new LinkedHashMap<>();
        for (int decision = 0; decision < model.actions().dimension(); decision++) {
            String name = wording.name(decision);
            String plain = wording.expression(trial.tree, decision);
            Optional<String> safe = !trial.corrected
                    ? Optional.of(plain)
                    : model instanceof Equational equations ? equations.withinRange(name, plain) : Optional.empty();
            rule.put(name, safe.orElse(plain));
            if (safe.isEmpty() && model instanceof Equational && Nearest.isOrdered(model.actions(), decision)) {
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
