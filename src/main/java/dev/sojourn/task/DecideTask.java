package dev.sojourn.task;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Simulator;
import java.util.Optional;

/** Chooses the action for one state. */
final class DecideTask implements Task {
    private final Context context;
    private final PolicyDefinition definition;
    private final Simulator at;

    DecideTask(Context context, TaskRequest.Decide request, Faults faults) {
        this.context = context;
        this.definition = request.policy();
        this.at = context.model().simulator();
        at.read(request.state(), faults.at("state"));
        request.stage().ifPresent(stage -> {
            if (stage >= context.criterion().stages()) {
                faults.at("stage")
                        .add("The criterion has " + context.criterion().stages() + " stages, so there is no stage "
                                + stage + ". They count from 0, and need a finite horizon.");
            }
            at.moveTo(at.state(), stage);
        });
        context.trial().resolve(definition, false, faults.at("policy"));
    }

    @Override
    public Outcome run(Workspace workspace) {
        workspace.run().progress().enter(Progress.Phase.SOLVING);
        Model model = context.model();
        Policies policies = new Policies(context, workspace);
        Policy policy = policies.resolve(definition, true, new Faults().at("policy"));
        Policy.Chooser chooser = policy.chooser();
        at.obey(workspace.run());
        int[] action = new int[model.actions().dimension()];
        double value = chooser.choose(at, Chance.branch(context.seed(), 0), action);
        return new Outcome(
                policies.withWarnings(Results.decided(
                        chooser, model.actions().describe(action), value, policy.draws(), model, workspace.run())),
                Optional.empty());
    }

    @Override
    public boolean isShort() {
        return true;
    }
}
