package dev.sojourn.task;

import dev.sojourn.archive.FittedPolicy;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import java.util.List;

/** A stored policy as one that can be run on a model. Where it randomises, it draws. */
record StoredRule(StoredPolicy stored, Model model, boolean isStaged, Faults faults) implements Policy {
    @Override
    public boolean draws() {
        return stored.randomises();
    }

    @Override
    public Chooser chooser() {
        FittedPolicy fitted = new FittedPolicy(stored, model, faults.alone());
        return new Chooser() {
            private List<Option> options = List.of();

            @Override
            public double choose(Simulator at, long seed, int[] action) {
                long stage = isStaged ? at.decisions() : 0;
                double value = fitted.choose(stage, at, action);
                options = fitted.distribution(stage, at);
                if (!options.isEmpty()) {
                    int drawn = Chance.pick(
                            options.stream().mapToDouble(Option::probability).toArray(), Chance.uniform(seed, 0));
                    System.arraycopy(options.get(drawn).action(), 0, action, 0, action.length);
                }
                return value;
            }

            @Override
            public List<Option> distribution() {
                return options;
            }
        };
    }
}
