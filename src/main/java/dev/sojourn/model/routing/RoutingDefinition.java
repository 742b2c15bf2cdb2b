package dev.sojourn.model.routing;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ModelDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Tag("routing")
@Doc("Each arrival is sent to one of several queues, in continuous time. It is rejected only when all are full.")
public record RoutingDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("Arrivals per unit of time.") @Range(min = 0) double arrivalRate,

        @Doc("The servers; the customers at server i are the variable xi.") @Size(min = 1, max = 1000)
        List<Server> servers)
        implements ModelDefinition {

    @Doc("A server with its own queue.")
    public record Server(
            @Doc("Customers served per unit of time.") @Range(min = 0)
            double serviceRate,

            @Doc("Cost per customer present, per unit of time.")
            double holdingCost,

            @Doc("The most customers present, the one in service included.") @Range(min = 0)
            int capacity) {}

    @Override
    public EnumerableModel build(Faults faults, Limits limits) {
        return new Routing(arrivalRate, servers);
    }
}
