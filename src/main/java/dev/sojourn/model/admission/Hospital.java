package dev.sojourn.model.admission;

import dev.sojourn.model.admission.AdmissionDefinition.Resource;
import java.util.List;
import java.util.stream.IntStream;

/** The wards and resources together, with all that follows from mean values. */
final class Hospital {
    private static final double CAPACITY_SLACK = 1e-9;

    final Ward[] wards;
    final Resource[] resources;
    final UsageGrid[] grids;
    /** By ward, source and resource. */
    final double[][][] meanUse;

    Hospital(List<Ward> wards, List<Resource> resources) {
        this.wards = wards.toArray(Ward[]::new);
        this.resources = resources.toArray(Resource[]::new);
        this.grids = IntStream.range(0, resources.size())
                .mapToObj(resource -> UsageGrid.of(wards, resource))
                .toArray(UsageGrid[]::new);
        this.meanUse = wards.stream()
                .map(ward -> IntStream.range(0, ward.moves.length)
                        .mapToObj(source -> IntStream.range(0, resources.size())
                                .mapToDouble(resource -> ward.meanUse(source, resource))
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** The mean use of a resource next period if nobody is admitted. */
    double committed(int[] state, int resource) {
        double use = 0;
        for (int d = 0; d < wards.length; d++) {
            for (int source = 0; source < wards[d].admitted(); source++) {
                use += wards[d].patients(source, state, 0) * meanUse[d][source][resource];
            }
        }
        return use;
    }

    /** The mean use of a resource by one admitted patient. */
    double perAdmission(int ward, int resource) {
        return meanUse[ward][wards[ward].admitted()][resource];
    }

    /** Whether anyone may be admitted. */
    boolean isOpen(int[] state) {
        for (int resource = 0; resource < resources.length; resource++) {
            if (committed(state, resource) > resources[resource].capacity() + CAPACITY_SLACK) {
                return false;
            }
        }
        return true;
    }

    /** What the patients of a state use. */
    double use(int[] state, int resource) {
        double use = 0;
        for (Ward ward : wards) {
            for (int pattern = 0; pattern < ward.patterns; pattern++) {
                use += state[ward.first + pattern] * ward.usage[pattern][resource];
            }
        }
        return use;
    }

    /** The cost of the period that ends in a state. */
    double cost(int[] state) {
        double cost = 0;
        for (int resource = 0; resource < resources.length; resource++) {
            cost += resources[resource].cost(use(state, resource));
        }
        return cost;
    }

    /** The cost of the mean use, which understates the mean cost. */
    double costOfMean(int[] state, int[] action) {
        double cost = 0;
        for (int resource = 0; resource < resources.length; resource++) {
            double use = committed(state, resource);
            for (int d = 0; d < wards.length; d++) {
                use += action[d] * perAdmission(d, resource);
            }
            cost += resources[resource].cost(use);
        }
        return cost;
    }

    /** The number of actions, or the largest long if there are more. */
    long actions(int[] state) {
        double count = 1;
        for (Ward ward : wards) {
            count *= ward.maxAdmissions + 1;
        }
        return isOpen(state) ? (long) count : 1;
    }

    /** The last specialty runs fastest, and position 0 admits nobody. */
    void action(long position, int[] into) {
        long rest = position;
        for (int d = wards.length - 1; d >= 0; d--) {
            into[d] = (int) (rest % (wards[d].maxAdmissions + 1));
            rest /= wards[d].maxAdmissions + 1;
        }
    }
}
