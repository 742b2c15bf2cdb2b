package dev.sojourn.mdp;

import dev.sojourn.input.InvalidInputException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Simulates any enumerable model, by listing the outcomes of the action taken and drawing one. */
public class ListedSimulator extends Simulator {
    private final EnumerableModel.Lister lister;
    private final int width;
    private final IntArrayList offered = new IntArrayList();
    private final ChoiceSink collector = this::collect;
    private final Outcomes outcomes = new Outcomes();
    private boolean listed;

    public ListedSimulator(EnumerableModel model) {
        super(model);
        lister = model.lister();
        width = model.actions().dimension();
    }

    @Override
    protected final void refresh() {
        listed = false;
    }

    @Override
    public long actions() {
        if (!listed) {
            offered.clear();
            lister.list(state, collector);
            listed = true;
        }
        if (offered.isEmpty()) {
            throw new InvalidInputException(
                    "/model", "State " + model.states().show(state) + EnumerableModel.NO_ACTION);
        }
        return offered.size() / width;
    }

    private boolean collect(int[] action) {
        offered.addElements(offered.size(), action);
        return false;
    }

    @Override
    public void action(long position, int[] into) {
        actions();
        offered.getElements((int) position * width, into, 0, width);
    }

    @Override
    public boolean offers(int[] action) {
        for (int first = (int) (actions() - 1) * width; first >= 0; first -= width) {
            if (Arrays.equals(offered.elements(), first, first + width, action, 0, width)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double expectedPayoff(int[] action) {
        outcomes.list(action);
        return outcomes.lump + (outcomes.running == 0 ? 0 : outcomes.running / (outcomes.total + outcomes.ending));
    }

    @Override
    protected double advance(int[] action, long seed) {
        outcomes.list(action);
        double point = Chance.uniform(seed, 0) * (outcomes.total + outcomes.ending);
        time += model.time() == Time.CONTINUOUS
                ? Chance.exponential(outcomes.total + outcomes.ending, seed, 1)
                : outcomes.duration;
        if (point < outcomes.total) {
            int drawn = Chance.locate(outcomes.sums.elements(), outcomes.sums.size(), point);
            outcomes.successors.getElements(drawn * state.length, state, 0, state.length);
        } else {
            end = Math.min(end, time);
        }
        payoffRate = outcomes.running;
        listed = false;
        return outcomes.lump;
    }

    private final class Outcomes implements ChoiceSink {
        final IntArrayList successors = new IntArrayList();
        final DoubleArrayList sums = new DoubleArrayList();
        int[] wanted = IntArrays.EMPTY_ARRAY;
        double lump;
        double running;
        double duration;
        double total;
        double ending;

        void list(int[] action) {
            wanted = action;
            successors.clear();
            sums.clear();
            lump = running = total = ending = 0;
            duration = 1;
            lister.list(state, this);
        }

        @Override
        public boolean choice(int[] action) {
            return Arrays.equals(action, wanted);
        }

        @Override
        public void payoff(double amount) {
            lump += amount;
        }

        @Override
        public void payoffRate(double rate) {
            running += rate;
        }

        @Override
        public void end(double rate) {
            ending += rate;
        }

        @Override
        public void duration(double mean) {
            duration = mean;
        }

        @Override
        public void to(int[] successor, double weight) {
            if (weight > 0) {
                total += weight;
                sums.add(total);
                successors.addElements(successors.size(), successor);
            }
        }
    }
}
