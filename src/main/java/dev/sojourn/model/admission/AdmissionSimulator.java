package dev.sojourn.model.admission;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Simulator;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2DoubleMap;
import it.unimi.dsi.fastutil.objects.Object2DoubleOpenCustomHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Moves each patient by a draw that belongs to its ward, its source and its place there, whatever else is decided. */
final class AdmissionSimulator extends Simulator {
    /** Convolving takes time in the square of the patients, and cannot be interrupted. */
    private static final int MOST_PATIENTS_IN_ALL = 3000;

    /** A hospital with so few patients has few states, whose expected costs are soon all remembered. */
    private static final int FEW_PATIENTS = 16;

    private static final int FEW_VARIABLES = 6;

    /** The most numbers that the keys of the remembered costs hold together. */
    private static final int MOST_REMEMBERED = 1_000_000;

    private final Hospital hospital;
    private final Object2DoubleMap<int[]> remembered = new Object2DoubleOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);
    private final int[] key;

    /** Where one ward's patients go: by pattern, with discharge last. */
    private final int[] tally;

    private final int mostNew;
    private @Nullable ExpectedCost expectedCost;

    AdmissionSimulator(Model model, Hospital hospital) {
        super(model);
        this.hospital = hospital;
        this.mostNew = Arrays.stream(hospital.wards)
                .mapToInt(ward -> ward.maxAdmissions + ward.reentries)
                .sum();
        this.tally = new int[state.length + 1];
        this.key = new int[state.length + hospital.wards.length];
    }

    @Override
    public long actions() {
        return hospital.actions(state);
    }

    @Override
    public void action(long position, int[] into) {
        hospital.action(position, into);
    }

    @Override
    public void anyAction(long seed, int[] into) {
        boolean open = hospital.isOpen(state);
        for (int d = 0; d < into.length; d++) {
            into[d] = open ? (int) Chance.below(hospital.wards[d].maxAdmissions + 1, seed, d) : 0;
        }
    }

    @Override
    public boolean offers(int[] action) {
        boolean open = hospital.isOpen(state);
        for (int d = 0; d < action.length; d++) {
            if (action[d] < 0 || action[d] > (open ? hospital.wards[d].maxAdmissions : 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean hasCheapMean() {
        return state.length <= FEW_VARIABLES && mostNew <= FEW_PATIENTS && sum(state) <= FEW_PATIENTS;
    }

    @Override
    public double expectedPayoff(int[] action) {
        System.arraycopy(state, 0, key, 0, state.length);
        System.arraycopy(action, 0, key, state.length, action.length);
        double cost = remembered.getOrDefault(key, Double.NaN);
        if (Double.isNaN(cost)) {
            if (remembered.size() > MOST_REMEMBERED / key.length) {
                remembered.clear();
            }
            cost = convolve(action);
            remembered.put(key.clone(), cost);
        }
        return cost;
    }

    private static int sum(int[] counts) {
        int sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }

    private double convolve(int[] action) {
        int patients = sum(state) + sum(action);
        if (patients > MOST_PATIENTS_IN_ALL) {
            throw new InvalidInputException(
                    "/policy",
                    "The exact expected cost takes at most " + Text.count(MOST_PATIENTS_IN_ALL)
                            + " patients, and there are " + Text.count(patients)
                            + ". Use the rule 'incremental-greedy', which needs only means.");
        }
        expectedCost = expectedCost == null ? new ExpectedCost(hospital) : expectedCost;
        return expectedCost.of(state, action);
    }

    @Override
    protected double advance(int[] action, long seed) {
        int stream = 0;
        for (int d = 0; d < action.length; d++) {
            Ward ward = hospital.wards[d];
            for (int source = 0; source < ward.moves.length; source++) {
                move(ward, source, ward.patients(source, state, action[d]), Chance.branch(seed, stream++));
            }
            for (int pattern = 0; pattern < ward.patterns; pattern++) {
                state[ward.first + pattern] = tally[pattern];
                tally[pattern] = 0;
            }
            tally[ward.patterns] = 0;
        }
        time++;
        return hospital.cost(state);
    }

    private void move(Ward ward, int source, int patients, long seed) {
        Lottery lottery = ward.lotteries[source];
        for (int patient = 0; patient < patients; patient++) {
            tally[lottery.draw(seed, patient)]++;
        }
    }
}
