package dev.sojourn.bench;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Time;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.function.Supplier;

/** The models on which solvers are compared. */
enum Standard {
    INVENTORY("Inventory, 68,921 states, average", 1, () -> Requests.model(Models.inventory(10, 30))),
    DISCOUNTED("Inventory, 68,921 states, discount 0.99", 0.99, INVENTORY::discrete),
    RANDOM("Random, 100,000 states, discount 0.99", 0.99, () -> Models.random(100_000, 10, 10)),
    LARGE("Inventory, 2,000,376 states, average", 1, () -> Requests.model(Models.inventory(25, 100)));

    /** The inventory's rates of production and demand together. */
    private static final double UNIFORM_RATE = 14;

    final String title;

    /** 1 stands for the average criterion. */
    final double discount;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Supplier<EnumerableModel> model;

    Standard(String title, double discount, Supplier<EnumerableModel> model) {
        this.title = title;
        this.discount = discount;
        this.model = model;
    }

    EnumerableModel model() {
        return model.get();
    }

    /** The model in discrete time, which is all that other libraries take. */
    EnumerableModel discrete() {
        EnumerableModel given = model();
        return given.time() == Time.DISCRETE ? given : new Uniformised(given, UNIFORM_RATE);
    }

    String fields(String solver) {
        return "solver: {name: %s}, criterion: {type: %s}"
                .formatted(solver, discount == 1 ? "average" : "discounted, discount: " + discount);
    }
}
