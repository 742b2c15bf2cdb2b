package dev.sojourn.model.admission;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The exact mean cost of the next period, for one thread. The cost is a sum over resources, and the use of each is a
 * sum of independent patients, so each takes one convolution in one dimension. The distribution after the admissions
 * of each specialty is kept, so that the next action in order costs one more patient.
 */
final class ExpectedCost {
    private final Hospital hospital;
    private final Ward[] wards;
    /** By resource, ward and pattern, with discharge last. */
    private final int[][][] units;
    /** By resource: level 0 admits nobody, and level d + 1 adds the admissions of ward d. */
    private final UseDistribution[][] levels;

    private final int[] admitted;
    private int[] known = IntArrays.EMPTY_ARRAY;

    ExpectedCost(Hospital hospital) {
        this.hospital = hospital;
        this.wards = hospital.wards;
        this.admitted = new int[wards.length];
        this.units = new int[hospital.resources.length][wards.length][];
        this.levels = new UseDistribution[hospital.resources.length][wards.length + 1];
        for (int resource = 0; resource < units.length; resource++) {
            int j = resource;
            Arrays.setAll(
                    units[j],
                    d -> IntStream.rangeClosed(0, wards[d].patterns)
                            .map(pattern -> pattern < wards[d].patterns
                                    ? hospital.grids[j].units(wards[d].usage[pattern][j])
                                    : 0)
                            .toArray());
            Arrays.setAll(levels[j], level -> new UseDistribution());
        }
    }

    double of(int[] state, int[] action) {
        boolean fresh = !Arrays.equals(state, known);
        int changed = fresh ? 0 : Arrays.mismatch(action, admitted);
        double cost = 0;
        for (int resource = 0; resource < levels.length; resource++) {
            if (fresh) {
                withoutAdmissions(state, resource);
            }
            for (int d = changed; d >= 0 && d < wards.length; d++) {
                boolean goesOn = !fresh && d == changed && action[d] > admitted[d];
                if (!goesOn) {
                    levels[resource][d + 1].copy(levels[resource][d]);
                }
                for (int patient = goesOn ? admitted[d] : 0; patient < action[d]; patient++) {
                    levels[resource][d + 1].add(units[resource][d], wards[d].moves[wards[d].admitted()]);
                }
            }
            cost += levels[resource][wards.length].meanCost(
                    hospital.resources[resource], hospital.grids[resource].unit());
        }
        known = fresh ? state.clone() : known;
        System.arraycopy(action, 0, admitted, 0, admitted.length);
        return cost;
    }

    private void withoutAdmissions(int[] state, int resource) {
        levels[resource][0].clear();
        for (int d = 0; d < wards.length; d++) {
            for (int source = 0; source < wards[d].admitted(); source++) {
                for (int patient = wards[d].patients(source, state, 0); patient > 0; patient--) {
                    levels[resource][0].add(units[resource][d], wards[d].moves[source]);
                }
            }
        }
    }
}
