package dev.sojourn.model.inventory;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import dev.sojourn.model.inventory.InventoryDefinition.Product;
import java.util.List;
import java.util.stream.IntStream;

/** The dynamics of {@link InventoryDefinition}. Action 0 idles, and action i makes product i. */
final class Inventory implements EnumerableModel {
    private final double productionRate;
    private final Product[] products;
    private final Grid states;
    private final Names actions;

    Inventory(double productionRate, List<Product> products) {
        this.productionRate = productionRate;
        this.products = products.toArray(Product[]::new);
        this.states = new Grid(IntStream.range(0, products.size())
                .mapToObj(i -> Variable.of(
                        requireNonNullElse(products.get(i).name(), "x" + (i + 1)),
                        -products.get(i).maxBacklog(),
                        products.get(i).maxStock()))
                .toList());
        this.actions = new Names(IntStream.rangeClosed(0, products.size())
                .mapToObj(i -> i == 0
                        ? "idle"
                        : "produce-" + requireNonNullElse(products.get(i - 1).name(), Integer.toString(i)))
                .toList());
    }

    @Override
    public Objective objective() {
        return Objective.MINIMISE;
    }

    @Override
    public Time time() {
        return Time.CONTINUOUS;
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space actions() {
        return actions;
    }

    @Override
    public int[] initialState() {
        return new int[products.length];
    }

    @Override
    public Lister lister() {
        int[] action = new int[1];
        return (stock, sink) -> {
            double cost = costRate(stock);
            for (int made = -1; made < products.length; made++) {
                action[0] = made + 1;
                if ((made < 0 || stock[made] < products[made].maxStock()) && sink.choice(action)) {
                    sink.payoffRate(cost);
                    listEvents(stock, made, sink);
                }
            }
        };
    }

    private void listEvents(int[] stock, int made, ChoiceSink sink) {
        for (int i = 0; i < products.length; i++) {
            // Lost demand changes nothing, but it is still an event, and a decision follows it.
            sink.shift(stock, i, stock[i] > -products[i].maxBacklog() ? -1 : 0, products[i].demandRate());
        }
        if (made >= 0) {
            sink.shift(stock, made, 1, productionRate);
        }
    }

    private double costRate(int[] stock) {
        double cost = 0;
        for (int i = 0; i < products.length; i++) {
            cost += stock[i] * (stock[i] >= 0 ? products[i].holdingCost() : -products[i].backlogCost());
        }
        return cost;
    }
}
