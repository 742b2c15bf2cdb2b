package dev.sojourn.model.admission;

import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Admits one patient at a time, each from the specialty that lowers the cost of the mean use most, until none does. */
final class IncrementalGreedy implements Policy.Chooser {
    private final Hospital hospital;
    private final double[] use;
    private final double[] nobody;

    /** By ward and resource. */
    private final double[][] perAdmission;

    IncrementalGreedy(Hospital hospital) {
        this.hospital = hospital;
        this.use = new double[hospital.resources.length];
        this.nobody = new double[use.length];
        this.perAdmission = IntStream.range(0, hospital.wards.length)
                .mapToObj(d -> hospital.meanUse[d][hospital.wards[d].admitted()])
                .toArray(double[][]::new);
    }

    @Override
    public double choose(Simulator at, long seed, int[] action) {
        Arrays.fill(action, 0);
        for (int resource = 0; resource < use.length; resource++) {
            use[resource] = hospital.committed(at.state(), resource);
        }
        double least = costWith(nobody);
        for (int best = hospital.isOpen(at.state()) ? 0 : -1; best >= 0; ) {
            best = -1;
            for (int d = 0; d < action.length; d++) {
                double cost = action[d] < hospital.wards[d].maxAdmissions ? costWith(perAdmission[d]) : least;
                if (cost < least) {
                    least = cost;
                    best = d;
                }
            }
            if (best >= 0) {
                action[best]++;
                for (int resource = 0; resource < use.length; resource++) {
                    use[resource] += perAdmission[best][resource];
                }
            }
        }
        return least;
    }

    private double costWith(double[] more) {
        double cost = 0;
        for (int resource = 0; resource < use.length; resource++) {
            cost += hospital.resources[resource].cost(use[resource] + more[resource]);
        }
        return cost;
    }
}
