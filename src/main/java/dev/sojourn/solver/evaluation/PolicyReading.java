package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.Lottery;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.FixedPolicy;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Asks a policy for its action in every numbered state, on all threads. */
final class PolicyReading {
    private static final int STATES_PER_ITEM = 16;

    private final Evaluator evaluator;
    private final DecisionProcess process;
    private final Workspace workspace;
    private volatile boolean hurried;

    private record Asker(Policy.Chooser chooser, Simulator simulator, ActionFinder finder) {}

    PolicyReading(Evaluator evaluator, Workspace workspace) {
        this.evaluator = evaluator;
        this.process = evaluator.problem().process();
        this.workspace = workspace;
    }

    /** Whether time ran out while some policy was deciding. */
    boolean wasHurried() {
        return hurried;
    }

    FixedPolicy of(Policy policy) {
        int stages = policy.isStaged() || process.source().changesByStage()
                ? Math.max(1, evaluator.problem().criterion().stages())
                : 1;
        workspace.memory().reserve(4L * stages * evaluator.index().size(), "an action for each state and stage");
        return new FixedPolicy(
                IntStream.range(0, stages).mapToObj(stage -> at(policy, stage)).toList());
    }

    DecisionRule at(Policy policy, int stage) {
        DecisionRule rule = new DecisionRule(new int[evaluator.index().size()], new Int2ObjectOpenHashMap<>());
        int states = rule.positions().length;
        if (policy == Policy.UNIFORM) {
            Arrays.fill(rule.positions(), DecisionRule.ANY);
            return rule;
        }
        Run run = workspace.run();
        List<Asker> askers = workspace
                .team()
                .each(() -> new Asker(policy.chooser(), process.simulator(), new ActionFinder(process.atStage(stage))));
        long seed = Chance.branch(evaluator.problem().seed(), stage);
        int items = (states - 1) / STATES_PER_ITEM + 1;
        AtomicInteger done = new AtomicInteger();
        workspace.team().forEach(items, (item, member) -> {
            Asker asker = askers.get(member);
            int[] state = new int[process.states().dimension()];
            int[] action = new int[process.actions().dimension()];
            for (int number = item * STATES_PER_ITEM;
                    number < Math.min(states, (item + 1) * STATES_PER_ITEM);
                    number++) {
                run.abandonIfInterrupted();
                evaluator.index().read(number, state);
                asker.simulator.moveTo(state, stage);
                asker.simulator.obey(run);
                asker.chooser.choose(asker.simulator, Chance.branch(seed, number), action);
                write(asker, state, action, number, rule);
            }
            if (done.incrementAndGet() % (1 + items / 100) == 0 && policy.draws()) {
                run.progress()
                        .report(new Progress.Snapshot(0, Bounds.UNKNOWN, Double.NaN, (double) done.get() / items));
            }
        });
        return rule;
    }

    private void write(Asker asker, int[] state, int[] action, int number, DecisionRule rule) {
        if (asker.chooser.stopReason() == StopReason.TIME_LIMIT) {
            hurried = true;
        }
        rule.positions()[number] = Objects.checkIndex(asker.finder.positionOf(state, action), Integer.MAX_VALUE);
        if (!asker.chooser.distribution().isEmpty()) {
            Lottery lottery = Lottery.of(asker.chooser.distribution().stream()
                    .collect(Collectors.toMap(
                            option -> asker.finder.positionOf(state, option.action()), Policy.Option::probability)));
            rule.positions()[number] = lottery.positions()[0];
            synchronized (rule.lotteries()) {
                rule.lotteries().put(number, lottery);
            }
        }
    }
}
