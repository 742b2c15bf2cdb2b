package dev.sojourn.model.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.Probabilities;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Tag("setup-production")
@Doc("One machine is idle or makes one of several items, in continuous time. Every change of mode costs a set-up.")
public record SetupProductionDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("The items; item i is the variable xi and the mode i.") @Size(min = 1, max = 1000)
        List<Item> items,

        @Doc("The cost of any change of mode, or a matrix of costs from each mode to each, idle first.") @Range(min = 0)
        Either<Double, List<List<Double>>> setupCost,

        @Doc("What happens at the limits of stock; 'clamp' by default.") @Nullable
        Boundary boundary,

        @Doc("With the boundary 'penalty': the cost of leaving the limits.") @Nullable
        Double penalty,

        @Doc(
                "For one item: start from the never-switch solution and a narrowed range. True by default; the answer is the same.")
        @Nullable
        Boolean accelerate)
        implements ModelDefinition, Checked {
    /** Stock stops at a limit; or passing it ends the process at a penalty; or the value beyond it is extrapolated. */
    public enum Boundary {
        CLAMP,
        PENALTY,
        EXTRAPOLATE
    }

    @Doc("An item, its demand and its costs.")
    public record Item(
            @Doc("The lowest stock; below 0 is backlog.") @Range(min = -1e9, max = 0)
            int minStock,

            @Doc("The highest stock.") @Range(min = 0, max = 1e9)
            int maxStock,

            @Doc("Orders per unit of time.") @Range(min = 0) double demandRate,

            @Doc("Entry k is the chance of an order of k + 1 units; [1] by default.")
            @Size(min = 1, max = 10_000)
            @Range(min = 0)
            @Nullable
            List<Double> orderSizes,

            @Doc("Lots finished per unit of time, while it is being made.") @Range(min = 0)
            double productionRate,

            @Doc("Units per lot; 1 by default.") @Range(min = 1, max = 1e6) @Nullable
            Integer lotSize,

            @Doc("Per unit of time while it is being made; 0 by default.") @Nullable
            Double runningCost,

            @Doc("Per unit in stock, per unit of time.") double holdingCost,
            @Doc("Per unit backlogged, per unit of time.") double backlogCost,

            @Doc("1, the default, or 2 to charge the square of the stock or backlog.")
            @Range(min = 1, max = 2)
            @Nullable
            Integer costExponent)
            implements Checked {
        @Override
        public void check(Faults faults) {
            double sum = orderSizes == null
                    ? 1
                    : orderSizes.stream().mapToDouble(Double::doubleValue).sum();
            if (!Probabilities.sumToOne(sum)) {
                faults.at("orderSizes").add(Probabilities.wrongSum("the order sizes", sum));
            }
        }

        int lot() {
            return requireNonNullElse(lotSize, 1);
        }

        /** The rate of orders of each size, from 1. */
        double[] orderRates() {
            List<Double> chances = requireNonNullElse(orderSizes, List.of(1.0));
            double sum = chances.stream().mapToDouble(Double::doubleValue).sum();
            return chances.stream()
                    .mapToDouble(chance -> demandRate * chance / sum)
                    .toArray();
        }

        double stockCost(double stock) {
            return (stock >= 0 ? holdingCost : -backlogCost)
                    * stock
                    * (costExponent == null || costExponent == 1 ? 1 : Math.abs(stock));
        }
    }

    @Override
    public void check(Faults faults) {
        List<List<Double>> matrix = setupCost.second();
        if (matrix != null && Scalars.hasLength(matrix.size(), items.size() + 1, "mode", faults.at("setupCost"))) {
            for (int mode = 0; mode < matrix.size(); mode++) {
                Faults row = faults.at("setupCost").at(mode);
                if (Scalars.hasLength(matrix.get(mode).size(), matrix.size(), "mode", row)
                        && matrix.get(mode).get(mode) != 0) {
                    row.at(mode)
                            .add("Staying in a mode needs no set-up, but costs "
                                    + Text.number(matrix.get(mode).get(mode)) + " here. Make it 0.");
                }
            }
        }
        if ((boundary == Boundary.PENALTY) != (penalty != null)) {
            faults.at("penalty")
                    .add(
                            "The boundary 'penalty' and the field 'penalty', its cost, go together. Give both or neither.");
        }
        if (boundary == Boundary.EXTRAPOLATE
                && (items.size() > 1 || items.get(0).maxStock() - items.get(0).minStock() < 8)) {
            faults.at("boundary")
                    .add("'extrapolate' needs one item, with at least 9 levels of stock. Use 'clamp' or 'penalty'.");
        }
    }

    double setup(int from, int to) {
        List<List<Double>> matrix = setupCost.second();
        return from == to
                ? 0
                : matrix == null
                        ? requireNonNull(setupCost.first())
                        : matrix.get(from).get(to);
    }

    @Override
    public EnumerableModel build(Faults faults, Limits limits) {
        Double cost = penalty;
        return new SetupProduction(
                this,
                Grid.numbered("x", items, Item::minStock, Item::maxStock).variables(),
                cost == null ? null : (stock, mode) -> cost,
                true);
    }
}
