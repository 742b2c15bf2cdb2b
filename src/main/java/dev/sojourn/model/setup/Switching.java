package dev.sojourn.model.setup;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Review;
import dev.sojourn.model.setup.SetupProductionDefinition.Item;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the switching points off a policy, and says when the limits of stock are near enough to have shaped it. */
final class Switching {
    /** A limit matters if the discounted chance of meeting it from where production starts exceeds this. */
    private static final double MATTERS = 1e-3;

    private final List<Item> items;
    private final Review review;
    /** By item, with the others at their highest stock: the highest stock at which an idle machine starts on it. */
    private final int[] starts;
    /**
     * Likewise, the first stock above that at which a machine that is making it stops. Later ones do not count: where
     * lots are thrown away at the limit, running on may cost less than a set-up.
     */
    private final int[] stops;

    Switching(SetupProductionDefinition definition, Review review) {
        this.items = definition.items();
        this.review = review;
        starts = items.stream().mapToInt(item -> item.minStock() - 1).toArray();
        stops = items.stream().mapToInt(item -> item.maxStock() + 1).toArray();
        review.forEach((state, action) -> {
            int item = action[0] - 1;
            if (item >= 0 && state[0] == 0 && othersAreFull(state, item)) {
                starts[item] = Math.max(starts[item], state[item + 1]);
            }
        });
        review.forEach((state, action) -> {
            int item = state[0] - 1;
            if (item >= 0 && action[0] != state[0] && state[item + 1] > starts[item] && othersAreFull(state, item)) {
                stops[item] = Math.min(stops[item], state[item + 1]);
            }
        });
    }

    private boolean othersAreFull(int[] state, int item) {
        for (int i = 0; i < items.size(); i++) {
            if (i != item && state[i + 1] != items.get(i).maxStock()) {
                return false;
            }
        }
        return true;
    }

    /** The paper's condition 1.7, as the share of the machine's time that all demand together needs. */
    static List<String> warnings(SetupProductionDefinition definition) {
        List<String> warnings = new ArrayList<>();
        double load = definition.items().stream()
                .filter(item -> item.demandRate() > 0)
                .mapToDouble(item -> {
                    double[] rates = item.orderRates();
                    return IntStream.range(0, rates.length)
                                    .mapToDouble(k -> (k + 1) * rates[k])
                                    .sum()
                            / (item.productionRate() * item.lot());
                })
                .sum();
        if (load >= 1) {
            warnings.add("Demand needs " + Text.number(load)
                    + " times the machine's capacity, so backlog grows until it meets"
                    + " minStock, and the answer depends on that limit.");
        }
        if (definition.boundary() == SetupProductionDefinition.Boundary.EXTRAPOLATE) {
            warnings.add(
                    "Extrapolating at the limits is an approximation, which only 'solve' makes. Other tasks stop the stock at its limits.");
        }
        return warnings;
    }

    void report() {
        for (int i = 0; i < items.size(); i++) {
            Item item = items.get(i);
            if (item.maxStock() > 0 && stops[i] - 1 + item.lot() > item.maxStock()) {
                review.notes()
                        .warn("The policy still makes item " + (i + 1) + " at the stock " + (stops[i] - 1)
                                + ", from which a lot passes maxStock. Raise that limit, unless it is real.");
            }
            if (item.minStock() < 0
                    && item.demandRate() > 0
                    && Math.exp(-decay(item) * (Math.min(starts[i], 0) - item.minStock())) > MATTERS) {
                review.notes()
                        .warn("The policy "
                                + (starts[i] < item.minStock()
                                        ? "never starts item " + (i + 1) + ", so its stock"
                                        : "starts item " + (i + 1) + " at the stock " + starts[i] + ", from which it")
                                + " may well fall to minStock. Lower that limit, unless it is real.");
            }
        }
        if (items.size() == 1) {
            Map<String, Integer> thresholds = new LinkedHashMap<>();
            if (starts[0] >= items.get(0).minStock()) {
                thresholds.put("startAtOrBelow", starts[0]);
            }
            if (stops[0] <= items.get(0).maxStock()) {
                thresholds.put("stopAtOrAbove", stops[0]);
            }
            review.notes().detail("thresholds", thresholds);
        }
    }

    /** While producing, the discounted chance of falling by d is about exp(−θ·d), for the root θ of Lundberg's equation. */
    private double decay(Item item) {
        double discount = Meaning.of(review.criterion()).discountRate();
        double[] rates = item.orderRates();
        double root = 0;
        for (double step = 16; step > 1e-9; step /= 2) {
            double tried = root + step;
            double growth = IntStream.range(0, rates.length)
                            .filter(k -> rates[k] > 0)
                            .mapToDouble(k -> rates[k] * Math.expm1(tried * (k + 1)))
                            .sum()
                    + item.productionRate() * Math.expm1(-tried * item.lot());
            root = growth < discount ? tried : root;
        }
        return root;
    }
}
