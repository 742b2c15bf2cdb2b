package dev.sojourn.model.admission;

import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import java.util.Arrays;

/** Admits one patient at a time, each from the specialty that lowers the cost of the mean use most, until none does. */
final class IncrementalGreedy implements Policy.Chooser {
    private final Hospital hospital;
    private final double[] use;

    IncrementalGreedy(Hospital hospital) {
        this.hospital = hospital;
        this.use = new double[hospital.resources.length];
    }

    @Override
    public double choose(Simulator at, long luck, int[] action) {
        Arrays.fill(action, 0);
        for (int resource = 0; resource < use.length; resource++) {
            use[resource] = hospital.committed(at.state(), resource);
        }
        double least = costWith(0, 0);
        for (int best = hospital.isOpen(at.state()) ? 0 : -1; best >= 0; ) {
            best = -1;
            for (int d = 0; d < action.length; d++) {
                double cost = action[d] < hospital.wards[d].maxAdmissions ? costWith(d, 1) : least;
                if (cost < least) {
                    least = cost;
                    best = d;
                }
            }
            if (best >= 0) {
                action[best]++;
                for (int resource = 0; resource < use.length; resource++) {
                    use[resource] += hospital.perAdmission(best, resource);
                }
            }
        }
        return least;
    }

    private double costWith(int ward, int patients) {
        double cost = 0;
        for (int resource = 0; resource < use.length; resource++) {
            cost += hospital.resources[resource].cost(use[resource] + patients * hospital.perAdmission(ward, resource));
        }
        return cost;
    }
}
