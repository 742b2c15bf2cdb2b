package dev.sojourn.model.dispatch;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.mdp.Chance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where calls start and end. */
final class Demand {
    private final int places;
    /** Running sums of the weights, or null where they are equal. */
    private final double @Nullable [] origins;

    private final double @Nullable [] destinations;

    Demand(DispatchDefinition definition, int places, Faults faults) {
        this.places = places;
        origins = sums(definition.originWeights(), faults.at("originWeights"));
        destinations = sums(definition.destinationWeights(), faults.at("destinationWeights"));
        faults.throwIfAny();
        for (int place = 0; destinations != null && place < places; place++) {
            if (weight(destinations, place) == destinations[places - 1]
                    && (origins == null || weight(origins, place) > 0)) {
                throw faults.at("destinationWeights")
                        .fatal("Place " + place + " is the only destination, so a call from there has none."
                                + " Give it the origin weight 0, or add a destination.");
            }
        }
    }

    private double @Nullable [] sums(@Nullable List<Double> weights, Faults faults) {
        if (weights == null || !Scalars.hasLength(weights.size(), places, "place", faults)) {
            return null;
        }
        double[] sums = weights.stream().mapToDouble(Double::doubleValue).toArray();
        for (int place = 1; place < places; place++) {
            sums[place] += sums[place - 1];
        }
        if (sums[places - 1] == 0) {
            faults.add("The weights are all 0. Give at least one place a weight.");
        }
        return sums;
    }

    private static double weight(double[] sums, int place) {
        return sums[place] - (place == 0 ? 0 : sums[place - 1]);
    }

    int origin(double draw) {
        return origins == null ? (int) (draw * places) : Chance.locate(origins, places, draw * origins[places - 1]);
    }

    /** Draws among the other places, by stepping over the origin's share. */
    int destination(int origin, double draw) {
        if (destinations == null) {
            int place = (int) (draw * (places - 1));
            return place >= origin ? place + 1 : place;
        }
        double own = weight(destinations, origin);
        double point = draw * (destinations[places - 1] - own);
        return Chance.locate(destinations, places, point >= destinations[origin] - own ? point + own : point);
    }
}
