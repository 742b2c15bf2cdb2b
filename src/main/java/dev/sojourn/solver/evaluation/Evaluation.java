package dev.sojourn.solver.evaluation;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.mdp.internal.Timed;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.exact.Auto;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks a policy for its action in every state, and solves the Markov chain that results, with bounds like any other. */
public final class Evaluation {
    private static final int STATES_PER_ITEM = 16;
    private static final int MOST_STATES_SHOWN = 200;

    private final Instance instance;
    private final EnumerableModel model;
    private final Run run;
    private volatile boolean hurried;

    /** The policy's table has the column {@link PolicyTable#PROBABILITY}, unless the run was interrupted. */
    public record Evaluated(Solution solution, Map<String, Double> measures) {}

    public Evaluation(Problem problem, Workspace workspace) {
        this.instance = new Instance(problem, workspace).sweptOnly(false);
        this.model = problem.model();
        this.run = workspace.run();
    }

    /** Evaluates a policy, and counts how often it agrees with the reference if there is one. */
    public Evaluated evaluate(Policy policy, @Nullable Policy reference) {
        List<int[]> choices = fix(policy);
        Solution solution = new Auto().solve(instance);
        return run.unlessAbandoned(() -> describe(solution, choices, reference))
                .orElseGet(() -> new Evaluated(stopped(solution), Map.of()));
    }

    /** The policy's value alone. */
    public Solution value(Policy policy) {
        fix(policy);
        return new Auto().solve(instance);
    }

    private List<int[]> fix(Policy policy) {
        Int2ObjectMap<Lottery> lotteries = new Int2ObjectOpenHashMap<>();
        Criterion criterion = instance.problem().criterion();
        int stages = policy.isStaged() || Timed.changes(model) ? Math.max(1, criterion.stages()) : 1;
        instance.workspace()
                .memory()
                .reserve(4L * stages * instance.index().size(), "an action for each state and stage");
        List<int[]> choices = IntStream.range(0, stages)
                .mapToObj(stage -> positions(policy, stage, lotteries))
                .toList();

        if (hurried) {
            instance.notes()
                    .warn("Time ran out while the policy was deciding, so some of its actions were chosen in haste.");
        }
        instance.fix(choices, lotteries);
        return choices;
    }

    /** Adds what is known of the policy beside its value. */
    private Evaluated describe(Solution solution, List<int[]> choices, @Nullable Policy reference) {
        int[] compared = reference == null ? null : positions(reference, 0, new Int2ObjectOpenHashMap<>());
        IntToDoubleFunction agrees = state -> compared != null && compared[state] == choices.get(0)[state] ? 1 : 0;
        if (compared != null) {
            instance.notes()
                    .detail(
                            "agreement",
                            IntStream.range(0, compared.length)
                                    .mapToDouble(agrees)
                                    .average()
                                    .orElseThrow());
        }
        if (instance.changesByStage() || model.canEnd()) {
            return new Evaluated(solution, Map.of());
        } else if (run.interrupted()) {
            return new Evaluated(stopped(solution), Map.of());
        }
        double[] share = Occupancy.of(instance, TimeScale.AVERAGE, state -> 0);
        if (compared != null) {
            instance.notes()
                    .detail(
                            "agreementInTime",
                            IntStream.range(0, share.length)
                                    .mapToDouble(s -> share[s] * agrees.applyAsDouble(s))
                                    .sum());
        }
        if (model.states() instanceof Names names && share.length <= MOST_STATES_SHOWN) {
            Map<String, Double> byName = new LinkedHashMap<>();
            IntToDoubleFunction position = instance.numbered(state -> state[0]);
            IntStream.range(0, share.length)
                    .forEach(s -> byName.put(names.names().get((int) position.applyAsDouble(s)), share[s]));
            instance.notes().detail("stationaryDistribution", byName);
        }
        TimeSpent time = new TimeSpent(instance, choices.get(0));
        double[] spent = time.byState(share);
        Map<String, Double> means = new LongRunMeans(instance, time, share).find();
        return new Evaluated(
                stopped(solution).with(solution.policy().with(PolicyTable.PROBABILITY, state -> spent[state])), means);
    }

    /** A value that has converged does not make the job complete while its measures are missing. */
    private Solution stopped(Solution solution) {
        return solution.ending(requireNonNullElse(run.interruption(), solution.stopReason()), solution.bounds());
    }

    private int[] positions(Policy policy, int stage, Int2ObjectMap<Lottery> lotteries) {
        int[] positions = new int[instance.index().size()];
        if (policy == Policy.UNIFORM) {
            Arrays.fill(positions, Layout.EVERY_CHOICE);
            return positions;
        }
        record Asker(Policy.Chooser chooser, Simulator simulator, ActionFinder finder) {}
        Team team = instance.workspace().team();
        List<Asker> askers = team.each(
                () -> new Asker(policy.chooser(), model.simulator(), new ActionFinder(Timed.at(model, stage))));
        long seed = Chance.branch(instance.problem().seed(), stage);
        int items = (positions.length - 1) / STATES_PER_ITEM + 1;
        AtomicInteger done = new AtomicInteger();
        team.forEach(items, (item, member) -> {
            Asker asker = askers.get(member);
            int[] state = new int[model.states().dimension()];
            int[] action = new int[model.actions().dimension()];
            for (int number = item * STATES_PER_ITEM;
                    number < Math.min(positions.length, (item + 1) * STATES_PER_ITEM);
                    number++) {
                run.abandonIfInterrupted();
                instance.index().read(number, state);
                asker.simulator().moveTo(state, stage);
                asker.simulator().obey(run);
                asker.chooser().choose(asker.simulator(), Chance.branch(seed, number), action);
                if (asker.chooser().stopReason() == StopReason.TIME_LIMIT) {
                    hurried = true;
                }
                positions[number] = Objects.checkIndex(asker.finder().positionOf(state, action), Integer.MAX_VALUE);
                if (!asker.chooser().distribution().isEmpty()) {
                    Lottery lottery = Lottery.of(asker.chooser().distribution().stream()
                            .collect(Collectors.toMap(
                                    option -> asker.finder().positionOf(state, option.action()),
                                    Policy.Option::probability)));
                    positions[number] = lottery.positions()[0];
                    synchronized (lotteries) {
                        lotteries.put(number, lottery);
                    }
                }
            }
            if (done.incrementAndGet() % (1 + items / 100) == 0 && policy.draws()) {
                run.progress()
                        .report(new Progress.Snapshot(0, Bounds.UNKNOWN, Double.NaN, (double) done.get() / items));
            }
        });
        return positions;
    }
}
