package dev.sojourn.model.dispatch;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Tag("dispatch")
@Doc(
        "Vehicles serve calls that arrive at random. A call costs its wait until pick-up. For 'decide' and 'simulate' only.")
public record DispatchDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("The size of the fleet.") @Range(min = 1, max = 10_000)
        int vehicles,

        @Doc("Calls per unit of time.") @Range(min = 0) double arrivalRate,

        @Doc("The places and the travel times between them.")
        Roads network,

        @Doc("How often each place is an origin; equally by default. On a grid, [x, y] is entry x + y × width.")
        @Range(min = 0)
        @Nullable
        List<Double> originWeights,

        @Doc("The same for destinations, which always differ from the origin.") @Range(min = 0) @Nullable
        List<Double> destinationWeights,

        @Doc("Whether a lone call may be given to a vehicle that is still busy; false by default.") @Nullable
        Boolean reserveBusyVehicles)
        implements ModelDefinition {
    @Doc("Give 'grid' or 'travelTimes'.")
    public record Roads(
            @Doc("Places are [x, y], from 0, at Manhattan distance.") @Nullable
            Streets grid,

            @Doc("On a grid, blocks per unit of time; 1 by default.") @Range(min = 1e-30) @Nullable
            Double speed,

            @Doc("From each place to each other. Places are numbers, from 0.") @Size(min = 2) @Range(min = 0) @Nullable
            List<List<Double>> travelTimes) {}

    @Doc("A rectangular grid.")
    public record Streets(
            @Doc("Places along x.") @Range(min = 1, max = 1000)
            int width,

            @Doc("Places along y.") @Range(min = 1, max = 1000)
            int height,

            @Doc("Blocks per unit of time, if not given beside the grid.") @Range(min = 1e-30) @Nullable
            Double speed) {}

    @Override
    public Model build(Faults faults, Limits limits) {
        Network roads = Network.of(network, faults.at("network"));
        return new Dispatch(this, roads, new Demand(this, roads.places(), faults));
    }
}
