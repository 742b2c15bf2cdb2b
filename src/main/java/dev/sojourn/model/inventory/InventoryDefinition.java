package dev.sojourn.model.inventory;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.Names;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Tag("inventory")
@Doc("One machine makes several products to stock, in continuous time. Unmet demand is backlogged up to a limit.")
public record InventoryDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("Units made per unit of time, of whichever product is chosen.") @Range(above = 0)
        double productionRate,

        @Doc("The products; product i is the variable xi.") @Size(min = 1, max = 1000)
        List<Product> products)
        implements ModelDefinition {

    @Doc("A product, its demand and its costs.")
    public record Product(
            @Doc("Units demanded per unit of time.") @Range(min = 0)
            double demandRate,

            @Doc("Cost per unit in stock, per unit of time.")
            double holdingCost,

            @Doc("Cost per unit backlogged, per unit of time.")
            double backlogCost,

            @Doc("Production stops at this stock.") @Range(min = 0)
            int maxStock,

            @Doc("Demand beyond this backlog is lost, at no charge.") @Range(min = 0)
            int maxBacklog,

            @Doc("The name of its variable, in place of xi. Its action is then produce-name.")
            @Size(min = 1, max = 200)
            @Nullable
            String name) {
        public Product(double demandRate, double holdingCost, double backlogCost, int maxStock, int maxBacklog) {
            this(demandRate, holdingCost, backlogCost, maxStock, maxBacklog, null);
        }
    }

    @Override
    public EnumerableModel build(Faults faults, Limits limits) {
        Inventory inventory = new Inventory(productionRate, products);
        for (List<String> names : List.of(
                ((Grid) inventory.states()).names(),
                ((Names) inventory.actions()).names().subList(1, products.size() + 1))) {
            IntStream.range(0, names.size())
                    .filter(i -> names.indexOf(names.get(i)) < i)
                    .forEach(i -> faults.at("products")
                            .at(i)
                            .add("The name " + quote(names.get(i)) + " is used twice. Rename one."));
            faults.throwIfAny();
        }
        return inventory;
    }
}
