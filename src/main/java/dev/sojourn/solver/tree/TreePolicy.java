package dev.sojourn.solver.tree;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A tree as a policy in the engine's terms.
 *
 * @param corrected whether the tree asks, somewhere, for an action that the state lacks. The nearest one is then taken.
 */
record TreePolicy(FixedPolicy policy, boolean corrected) {
    private static final int STATES_PER_ITEM = 4096;

    static TreePolicy of(Node tree, TreeInputs inputs, Evaluator evaluator, Workspace workspace) {
        DecisionProcess process = evaluator.problem().process();
        StateIndex index = evaluator.index();
        int stages = inputs.hasStage() || process.source().changesByStage()
                ? evaluator.problem().criterion().stages()
                : 1;
        workspace.memory().check(4L * stages * index.size(), "an action for each state and stage");
        int[][] positions = new int[Math.max(1, stages)][index.size()];
        int parts = (index.size() - 1) / STATES_PER_ITEM + 1;
        AtomicBoolean corrected = new AtomicBoolean();
        workspace.team().forEach(parts * positions.length, (item, member) -> {
            int stage = item / parts;
            Nearest nearest = new Nearest(process.actions());
            EnumerableModel.Lister lister = process.atStage(stage).lister();
            int[] state = new int[process.states().dimension()];
            int[] seen = inputs.of(state, stage);
            for (int number = item % parts * STATES_PER_ITEM;
                    number < Math.min(index.size(), (item % parts + 1L) * STATES_PER_ITEM);
                    number++) {
                workspace.run().abandonIfInterrupted();
                index.read(number, state);
                tree.decide(inputs.write(state, stage, seen), nearest.asked);
                positions[stage][number] = nearest.among(lister, state);
                if (!nearest.wasExact() && !corrected.get()) {
                    corrected.set(true);
                }
            }
        });
        return new TreePolicy(
                new FixedPolicy(Arrays.stream(positions).map(DecisionRule::of).toList()), corrected.get());
    }
}
