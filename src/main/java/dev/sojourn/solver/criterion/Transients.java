package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.mdp.Notes;
import dev.sojourn.solver.path.Ranges;
import dev.sojourn.solver.path.ShortestPath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses among the policies of a multichain model that have the best gain, by their bias: what they pay above that
 * gain on the way. A one-off purchase that lowers the gain is then made at once, and not in some far-off state.
 *
 * <p>That is a shortest path whose costs are the model's less the gain. Adding the change in each end component's own
 * bias leaves no negative cost inside it, and makes settling cost the same in all its states.
 */
final class Transients {
    /** Staying in a component without settling costs at least this share of its costs, so that no cycle is free. */
    private static final double LEAST_COST = 1e-9;

    private final Layout layout;
    private final FlatRows rows;
    private final ChoiceGraph choosing;
    private final EndComponents components;
    private final Ranges ranges;
    private final double[] bias;

    /** The position of the choice that each state takes once it has settled, or -1 outside the components. */
    private final int[] settled;

    /** @param ranges holds the gains, and a policy of {@code choosing}, in which a state's last choice may be to settle */
    Transients(
            Layout layout,
            FlatRows rows,
            ChoiceGraph choosing,
            EndComponents components,
            List<ComponentGain> gains,
            Ranges ranges) {
        this.layout = layout;
        this.rows = rows;
        this.choosing = choosing;
        this.components = components;
        this.ranges = ranges;
        this.bias = new double[rows.size()];
        this.settled = new int[rows.size()];
        Arrays.fill(settled, -1);
        for (ComponentGain gain : gains) {
            boolean settles =
                    Arrays.stream(gain.members()).anyMatch(state -> ranges.choices()[state] == settling(state));
            for (int i = 0; i < gain.members().length; i++) {
                int state = gain.members()[i];
                bias[state] = gain.bias()[i];
                settled[state] = gain.choice()[i] - rows.firstChoice(state);
                ranges.choices()[state] = settles ? settling(state) : ranges.choices()[state];
            }
        }
    }

    /** The position of each state's choice in the model itself. */
    int[] positions() {
        return IntStream.range(0, rows.size())
                .map(state -> ranges.choices()[state] == settling(state)
                        ? settled[state]
                        : ranges.position(state, choosing.rows()))
                .toArray();
    }

    private int settling(int state) {
        return components.of(state) < 0 ? -1 : choosing.rows().firstChoice(state + 1) - 1;
    }

    /** The shortest path among the choices that keep the gain. */
    ShortestPath costs(BitSet tied) {
        double[] cost = new double[choosing.rows().choices()];
        BitSet contested = new BitSet();
        for (int choice = tied.nextSetBit(0); choice >= 0; choice = tied.nextSetBit(choice + 1)) {
            int state = choosing.owner(choice);
            if (choice != settling(state)) {
                int own = rows.firstChoice(state) + choice - choosing.rows().firstChoice(state);
                cost[choice] = surplus(state, own);
                if (components.of(state) >= 0 && !components.inside().get(own)) {
                    contested.set(components.of(state));
                }
            }
        }
        // Where no way out is as good as settling, there is nothing to choose.
        BitSet open = (BitSet) tied.clone();
        IntStream.range(0, rows.size())
                .filter(state -> settled[state] >= 0
                        && ranges.choices()[state] == settling(state)
                        && !contested.get(components.of(state)))
                .forEach(state -> open.clear(choosing.rows().firstChoice(state), settling(state)));
        if (open.cardinality() > rows.size()) {
            double[] mean = meanBiases();
            IntStream.range(0, rows.size())
                    .filter(state -> settled[state] >= 0)
                    .forEach(state -> cost[settling(state)] = -mean[components.of(state)]);
        }
        return new ShortestPath(choosing, cost, 0, open);
    }

    private double surplus(int state, int choice) {
        double sum = rows.residual(choice, rows.cost(choice) - ranges.estimate(state), bias, bias[state]);
        double magnitude = Math.abs(rows.cost(choice)) + Math.abs(ranges.estimate(state));

        return components.inside().get(choice) ? Math.max(sum, LEAST_COST * (magnitude > 0 ? magnitude : 1)) : sum;
    }

    /** A component's bias is known but for a constant. The true one has mean zero in the long run. */
    private double[] meanBiases() {
        double[] mean = new double[components.count()];
        double[] start = new double[rows.size()];
        Arrays.setAll(start, state -> settled[state] >= 0 ? 1.0 / start.length : 0);
        if (Arrays.stream(bias).allMatch(value -> value == 0)
                || !layout.workspace().memory().spares(Chain.bytes(layout))) {
            return mean;
        }
        double[] share = Occupancy.from(layout, state -> Math.max(0, settled[state]), start, new Notes());
        Arrays.setAll(mean, component -> {
            int[] members = components.members(component);
            double total =
                    Arrays.stream(members).mapToDouble(state -> share[state]).sum();
            return Arrays.stream(members)
                            .mapToDouble(state -> share[state] * bias[state])
                            .sum()
                    / Math.max(total, Double.MIN_NORMAL);
        });
        return mean;
    }

    /**
     * A state that settles follows its component's policy, which may lead to one that leaves. So the policy is rewritten
     * to settle only in the closed classes that it really has, and there it must. Returns every state's choices.
     */
    BitSet meant(int[] policy) {
        int[] actual = IntStream.range(0, rows.size())
                .map(state -> policy[state] == settling(state)
                        ? choosing.rows().firstChoice(state) + settled[state]
                        : policy[state])
                .toArray();
        BitSet taken = Arrays.stream(actual).collect(BitSet::new, BitSet::set, BitSet::or);
        EndComponents closed =
                new EndComponents(choosing, taken, layout.workspace().run());
        if (IntStream.range(0, rows.size())
                .anyMatch(state -> closed.of(state) >= 0 && policy[state] != settling(state))) {
            System.arraycopy(ranges.choices(), 0, policy, 0, policy.length);
        } else {
            IntStream.range(0, rows.size())
                    .filter(state -> closed.of(state) < 0)
                    .forEach(state -> policy[state] = actual[state]);
        }
        return choosing.choicesOutside(new BitSet());
    }
}
