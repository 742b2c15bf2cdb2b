package dev.sojourn.task;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.testing.Requests;
import java.util.Optional;
import java.util.UUID;

/** Gives a benchmark the policy that a task would run, on one thread. */
public final class Resolved {
    private Resolved() {}

    /** Whatever job the definition names has the stored policy. */
    public static Policy policy(Model model, String definition, StoredPolicy stored) {
        String id = new UUID(0, 0).toString();
        JobRequest request = Requests.bind(
                "{modelId: %s, task: simulate, policy: %s}".formatted(id, definition.replace("JOB", id)),
                JobRequest.class);
        Workspace alone = new Workspace(Run.unlimited(), Team.SOLO, MemoryBudget.ofHeap(), Kernel.fastest(), true);
        return new Policies(new Context(request, model, Limits.DEFAULT, any -> Optional.of(stored)), alone)
                .resolve(request.policy(), false, new Faults());
    }
}
