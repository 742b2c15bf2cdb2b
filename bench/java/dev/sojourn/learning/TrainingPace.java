package dev.sojourn.learning;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import java.util.Optional;
import java.util.OptionalDouble;

/** Times the runs that a search trains on, which are not otherwise open to a benchmark. */
public final class TrainingPace {
    private TrainingPace() {}

    /** The steps that are simulated in a second of whole generations, with the first form that a search would try. */
    public static double stepsPerSecond(Model model, Team team) {
        Workspace workspace = new Workspace(Run.unlimited(), team, MemoryBudget.ofHeap(), Kernel.fastest(), true);
        Setting setting = new Setting(model, model.criterion(), Limits.DEFAULT, 0, OptionalDouble.empty(), workspace);
        Learner learner = new Candidates(setting, Optional.empty()).all().get(0);
        double pace = 0;
        // The first two rounds warm the code up.
        for (int round = 0; round < 3; round++) {
            Run clock = new Run(Progress.NONE, 1.5, Long.MAX_VALUE);
            long generations = 0;
            for (; !clock.interrupted(); generations++) {
                learner.improve(0.5);
            }
            pace = generations * learner.batches.steps(learner.steps()) / clock.elapsedSeconds();
        }
        return pace;
    }
}
