package dev.sojourn.model.dispatch;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Binder;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("The state of a 'dispatch' model.")
record Situation(
        @Doc("Every vehicle of the fleet.") List<Vehicle> vehicles,

        @Doc("The calls that have no vehicle yet.") @Size(max = 100_000)
        List<Call> calls) {
    record Vehicle(
            @Doc("Where it is, or will be when it is free.") Either<List<Integer>, Integer> location,

            @Doc("The time until it is free; 0 by default.") @Range(min = 0) @Nullable
            Double freeIn) {}

    record Call(
            @Doc("Where to pick up.") Either<List<Integer>, Integer> origin,
            @Doc("Where to drop off.") Either<List<Integer>, Integer> destination,

            @Doc("How long it has waited; 0 by default.") @Range(min = 0) @Nullable
            Double waited) {}

    static Situation read(JsonNode node, int fleet, Faults faults) {
        Situation situation = new Binder(List.of()).bind(node, Situation.class, faults);
        Scalars.hasLength(situation.vehicles().size(), fleet, "vehicle of the model", faults.at("vehicles"));
        if (situation.calls().isEmpty()) {
            faults.at("calls").add("No call is waiting, so there is no decision to make. Ask again when one arrives.");
        }
        if (situation.vehicles().stream().noneMatch(vehicle -> requireNonNullElse(vehicle.freeIn(), 0.0) == 0)) {
            faults.at("vehicles")
                    .add("No vehicle is idle, so there is no decision to make. Ask again when one has 'freeIn' 0.");
        }
        faults.throwIfAny();
        return situation;
    }
}
