package dev.sojourn.model.pool;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ModelDefinition;
import org.jspecify.annotations.Nullable;

@Tag("server-pool")
@Doc(
        "A queue whose servers are activated after arrivals and deactivated after departures. Service passes through hidden phases.")
public record ServerPoolDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("The most customers present; more are rejected.") @Range(min = 1, max = 10_000_000)
        int capacity,

        @Doc("The most servers active.") @Range(min = 1, max = 10_000)
        int servers,

        @Doc("Arrivals per unit of time.") @Range(above = 0) double arrivalRate,
        @Doc("The service time.") ServiceTime service,
        @Doc("What running the pool costs.") PoolCosts costs)
        implements ModelDefinition {
    @Doc("Each is 0 by default.")
    public record PoolCosts(
            @Doc("Per customer present, per unit of time.") @Nullable
            Double holding,

            @Doc("Per busy server, per unit of time.") @Nullable
            Double service,

            @Doc("Per activation.") @Nullable Double activation,
            @Doc("Per rejected customer.") @Nullable Double rejection,

            @Doc("Per active server, busy or not, per unit of time.") @Nullable
            Double active) {}

    @Override
    public EnumerableModel build(Faults faults, Limits limits) {
        return new ServerPool(this, service.asCoxian());
    }
}
