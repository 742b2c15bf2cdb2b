package dev.sojourn.distributed;

import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Variable;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the variable along which a grid is cut into blocks: the one that gives the thinnest frontier, as far as a sample
 * of states shows. The choice is the same for any number of workers, so a checkpoint serves any other.
 */
final class LeadingVariable {
    private static final int SAMPLES = 64;

    /** The first variable keeps a policy's rows in their usual order, so another must be this many times better. */
    private static final double ADVANTAGE = 2;

    private LeadingVariable() {}

    static int of(EnumerableModel model, Run run) {
        int best = 0;
        double least = thickness(model, 0, run) / ADVANTAGE;
        for (int variable = 1; variable < model.states().dimension(); variable++) {
            double thickness =
                    model.states().variables().get(variable).size() == 1 ? least : thickness(model, variable, run);
            if (thickness < least) {
                least = thickness;
                best = variable;
            }
        }
        return best;
    }

    /** About what share of a variable's values can be entered from the other half of its range. */
    private static double thickness(EnumerableModel model, int variable, Run run) {
        List<Variable> variables = model.states().variables();
        Variable along = variables.get(variable);
        int cut = (int) (along.min() + along.size() / 2);
        int[] telling = {cut, Math.max(along.min(), cut - 1), along.min(), along.max()};
        int[] state = new int[variables.size()];
        IntSet entered = new IntOpenHashSet();
        EnumerableModel.Lister lister = model.lister();
        for (int sample = 0; sample < SAMPLES && entered.size() <= SAMPLES / 2; sample++) {
            long seed = sample;
            Arrays.setAll(state, i -> (int)
                    (variables.get(i).min() + Chance.below(variables.get(i).size(), seed, i)));
            state[variable] = sample % 2 == 0 ? telling[sample / 2 % telling.length] : state[variable];
            lister.list(state, new Crossings(variable, cut, state[variable] < cut, entered, run));
        }
        // Where new values keep turning up, the variable jumps anywhere.
        return entered.size() > SAMPLES / 2 ? 1 : (entered.size() + 1.0) / along.size();
    }

    private record Crossings(int variable, int cut, boolean fromBelow, IntSet entered, Run run) implements ChoiceSink {
        @Override
        public boolean choice(int[] action) {
            checkStillWanted();
            return entered.size() <= SAMPLES / 2;
        }

        @Override
        public boolean wantsPayoffs() {
            return false;
        }

        @Override
        public void checkStillWanted() {
            run.abandonIfInterrupted();
        }

        @Override
        public void to(int[] successor, double weight) {
            if (weight > 0 && (successor[variable] < cut) != fromBelow) {
                entered.add(successor[variable]);
            }
        }
    }
}
