package dev.sojourn.engine;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Turns what a model lists into rows: numbered, minimising, and in generator form. */
public final class ModelRows implements RowSource, ChoiceSink {
    private final EnumerableModel model;
    private final EnumerableModel.Lister lister;
    private final StateIndex index;
    private final TimeScale scale;
    private final Time time;
    private final Objective objective;
    private final int[] state;
    private final @Nullable Transcript transcript;
    private final EntryMerger merger = new EntryMerger();

    private final DoubleArrayList paces = new DoubleArrayList();
    private final DoubleArrayList accruals = new DoubleArrayList();
    private Row row = new Row();
    private int wanted;
    private int listed;
    private double total;
    private double ending;
    private double lump;
    private double running;
    private double duration;

    public ModelRows(EnumerableModel model, StateIndex index, TimeScale scale) {
        this(model, index, scale, null);
    }

    ModelRows(EnumerableModel model, StateIndex index, TimeScale scale, @Nullable Transcript transcript) {
        this.transcript = transcript;
        this.model = model;
        this.lister = model.lister();
        this.index = index;
        this.scale = scale;
        this.time = model.time();
        this.objective = model.objective();
        this.state = new int[model.states().dimension()];
    }

    @Override
    public void read(int number, Row into) {
        read(number, Layout.EVERY_CHOICE, into);
    }

    /** Reads only the choice at {@code position}, unless that is {@link Layout#EVERY_CHOICE}. */
    @ApiStatus.Internal
    public void read(int number, int position, Row into) {
        wanted = position;
        listed = 0;
        paces.clear();
        accruals.clear();
        row = into;
        row.clear(number);
        if (transcript == null || !transcript.replay(number, this)) {
            index.read(number, state);
            lister.list(state, this);
        }
        if (row.choices == 0) {
            index.read(number, state);
            throw new InvalidInputException(
                    "/model", "State " + model.states().show(state) + EnumerableModel.NO_ACTION);
        }
        closeChoice();
    }

    @Override
    public boolean choice(int[] action) {
        return open();
    }

    /** Opens the next choice, if it is wanted. */
    boolean open() {
        if (wanted != listed++ && wanted != Layout.EVERY_CHOICE) {
            return false;
        }
        if (row.choices > 0) {
            closeChoice();
        }

        row.addChoice(0);
        total = 0;
        ending = 0;
        lump = 0;
        running = 0;
        duration = 1;
        return true;
    }

    @Override
    public void checkStillWanted() {
        row.watch.accept(row.entries());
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
        total += rate;
    }

    @Override
    public void duration(double mean) {
        duration = mean;
    }

    @Override
    public void to(int[] successor, double weight) {
        if (weight == 0) {
            return;
        }
        int target = index.indexOf(successor);
        if (target < 0 || !(weight > 0 && weight <= Scalars.LARGEST)) {
            throw refusal("leads to " + Arrays.toString(successor) + " with weight " + Text.number(weight)
                    + ". Keep successors inside the model, and weights between 0 and 1e30.");
        }
        add(target, weight);
    }

    void add(int target, double weight) {
        total += weight;
        if (target != row.state) {
            row.addEntry(target, weight);
        }
    }

    private void closeChoice() {
        if (time != Time.CONTINUOUS && !Probabilities.sumToOne(total)) {
            throw new InvalidInputException("/model", Probabilities.wrongSum(describeChoice(), total));
        }
        int choice = row.choices - 1;
        merger.merge(row);
        // An ending leaks value as the discount does. Slowing the choice down brings their sum back to the common leak.
        double slowing = ending == 0 ? 1 : scale.leak() / (scale.leak() + ending);
        double factor = slowing * scale.rateFactor(time, total, duration);
        for (int entry = row.start[choice]; entry < row.start[choice + 1]; entry++) {
            row.rate[entry] *= factor;
        }
        double cost = slowing * scale.cost(time, total, duration, lump, running);
        if (!(Math.abs(cost) <= Scalars.LARGEST * Scalars.LARGEST)) {
            throw refusal("pays " + Text.number(cost) + " before the next decision. Keep payoffs finite"
                    + (total == 0 ? ", by giving the state a rate to leave by." : "."));
        }
        row.cost[choice] = objective.signed(cost);
        paces.add(slowing * scale.pace(time, total, duration));
        accruals.add(slowing * scale.cost(time, total, duration, 0, 1));
    }

    /** Decisions per unit of the row's time, under a choice of the row that was read last. */
    public double pace(int choice) {
        return paces.getDouble(choice);
    }

    /** What a figure of 1 per unit of time adds to the cost of such a choice. */
    @ApiStatus.Internal
    public double accrual(int choice) {
        return accruals.getDouble(choice);
    }

    private InvalidInputException refusal(String what) {
        return new InvalidInputException("/model", "The " + describeChoice() + " " + what);
    }

    private String describeChoice() {
        index.read(row.state, state);
        int[] action = new int[model.actions().dimension()];
        new ActionFinder(model).read(state, wanted == Layout.EVERY_CHOICE ? row.choices - 1 : wanted, action);
        return "action " + model.actions().show(action) + " in state "
                + model.states().show(state);
    }
}
