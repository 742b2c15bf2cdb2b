package dev.sojourn.solver.path;

import dev.sojourn.engine.EntryMerger;
import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Run;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One strongly connected component as rows of its own. Each choice is rescaled to one jump, and all ways out lead to one
 * exit, which is the last node.
 *
 * <p>Each end component of zero cost is merged into one node. Inside such a one, staying ties with leaving: the equations
 * have many solutions, and a greedy policy may never arrive. Merged, only the ways out remain.
 */
final class Quotient {
    final FlatRows rows;

    /** The states, in the order of their sweeps. */
    final int[] members;

    /** By choice but for the exit's: the model's own choice, and the rate at which that leaves the node. */
    final int[] origin;

    final double[] exitRate;

    /** By choice, a state of its node. */
    final int[] owner;

    final Jumps jumps;
    private final IntPredicate inside;

    /** The node of each member. */
    private final int[] node;

    private final @Nullable Merger merger;

    /** The component before anything was merged, with the choices that keep to an end component. */
    private record Merger(Quotient plain, ChoiceGraph graph, BitSet free) {}

    /** @param place is shared by all components, and receives the positions of this one's states */
    static Quotient of(Jumps jumps, Schedule schedule, int component, int[] place, Run run) {
        int[] members = SweepOrder.of(jumps.rows, schedule, component, place);
        int[] node = new int[members.length];
        Arrays.setAll(node, i -> i);
        return new Quotient(jumps, state -> schedule.componentOf(state) == component, members, node, place, null)
                .merged(place, run);
    }

    private Quotient(
            Jumps jumps, IntPredicate inside, int[] members, int[] node, int[] place, @Nullable Merger merger) {
        this.jumps = jumps;
        this.inside = inside;
        this.members = members;
        this.node = node;
        this.merger = merger;
        FlatRows model = jumps.rows;
        int exit = 0;
        int choices = 0;
        int entries = 0;
        for (int i = 0; i < members.length; i++) {
            exit = Math.max(exit, node[i] + 1);
            for (int choice = model.firstChoice(members[i]); choice < model.firstChoice(members[i] + 1); choice++) {
                if (jumps.isOpen(choice)) {
                    choices++;
                    entries += model.firstEntry(choice + 1) - model.firstEntry(choice);
                }
            }
        }
        origin = new int[choices];
        owner = new int[choices];
        exitRate = new double[choices];
        rows = listNodes(
                new Grouping(members.length, exit, i -> node[i]),
                place,
                new FlatRows.Builder(exit + 1, choices + 1, entries));
    }

    private FlatRows listNodes(Grouping nodes, int[] place, FlatRows.Builder builder) {
        FlatRows model = jumps.rows;
        EntryMerger duplicates = new EntryMerger();
        Row row = new Row();
        int listed = 0;
        boolean joined = nodes.groups() < members.length;
        for (int from = 0; from < nodes.groups(); from++) {
            row.clear(from);
            for (int i = nodes.start(from); i < nodes.end(from); i++) {
                int state = members[nodes.member(i)];
                for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                    double rate = !jumps.isOpen(choice)
                            ? 0
                            : joined ? rateOutOf(from, choice, place) : model.exitRate(choice);
                    if (rate > 0) {
                        addJump(row, choice, rate, place, nodes.groups(), duplicates);
                        origin[listed] = choice;
                        owner[listed] = state;
                        exitRate[listed++] = rate;
                    }
                }
            }
            builder.add(row);
        }
        row.clear(nodes.groups());
        row.addChoice(0);
        builder.add(row);
        return builder.build();
    }

    private double rateOutOf(int from, int choice, int[] place) {
        double rate = 0;
        for (int entry = jumps.rows.firstEntry(choice); entry < jumps.rows.firstEntry(choice + 1); entry++) {
            int target = jumps.rows.target(entry);
            rate += inside.test(target) && node[place[target]] == from ? 0 : jumps.rows.rate(entry);
        }
        return rate;
    }

    /** The entry to the exit, if there is one, comes last. */
    private void addJump(Row row, int choice, double rate, int[] place, int exit, EntryMerger duplicates) {
        row.addChoice(0);
        double leaving = 0;
        for (int entry = jumps.rows.firstEntry(choice); entry < jumps.rows.firstEntry(choice + 1); entry++) {
            int target = jumps.rows.target(entry);
            if (!inside.test(target)) {
                leaving += jumps.rows.rate(entry);
            } else if (node[place[target]] != row.state()) {
                row.addEntry(node[place[target]], jumps.rows.rate(entry) / rate);
            }
        }
        if (leaving > 0) {
            row.addEntry(exit, leaving / rate);
        }
        if (exit < members.length) {
            duplicates.merge(row);
        }
    }

    /** A component with one choice in each state can be left, and so holds no end component. */
    private Quotient merged(int[] place, Run run) {
        BitSet costless = new BitSet();
        for (int choice = 0; choices() > nodes() && choice < choices(); choice++) {
            if (jumps.cost(origin[choice]) == 0 && !leaves(choice)) {
                costless.set(choice);
            }
        }
        if (costless.isEmpty()) {
            return this;
        }
        ChoiceGraph graph = new ChoiceGraph(rows);
        EndComponents free = new EndComponents(graph, costless, run);
        if (free.count() == 0) {
            return this;
        }
        int[] first =
                IntStream.range(0, free.count()).map(k -> free.members(k)[0]).toArray();
        return joining(
                from -> free.of(from) < 0 ? from : first[free.of(from)], place, new Merger(this, graph, free.inside()));
    }

    /**
     * The component with further nodes merged, and then any end components that this makes. It serves for a lower bound
     * alone, and its policy cannot be {@linkplain #expand expanded}. Nothing is merged if that would hide a choice that pays.
     *
     * @param leader gives the node that stands for the set of each
     */
    Quotient merging(IntUnaryOperator leader, int[] place, Run run) {
        Quotient joined = joining(leader, place, null).merged(place, run);
        return joined.payingChoices() == payingChoices() ? joined : this;
    }

    private long payingChoices() {
        return IntStream.range(0, choices())
                .filter(choice -> jumps.mayPay(origin[choice]))
                .count();
    }

    private Quotient joining(IntUnaryOperator leader, int[] place, @Nullable Merger how) {
        int[] number = new int[nodes()];
        Arrays.fill(number, -1);
        int[] joined = new int[members.length];
        for (int i = 0, count = 0; i < joined.length; i++) {
            int set = leader.applyAsInt(node[i]);
            number[set] = number[set] < 0 ? count++ : number[set];
            joined[i] = number[set];
        }
        return new Quotient(jumps, inside, members, joined, place, how);
    }

    /** What a choice pays in one jump. */
    double cost(int choice) {
        return jumps.cost(origin[choice]) / exitRate[choice];
    }

    boolean hasFreeChoice() {
        return IntStream.range(0, choices()).anyMatch(choice -> jumps.isFree(origin[choice]));
    }

    /** Holds the value of any policy. Where nothing is paid on the way, that is a mean of the values outside. */
    Bounds hull(Ranges ranges) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        FlatRows model = jumps.rows;
        for (int k = 0; k < choices(); k++) {
            int choice = origin[k];
            if (!jumps.isFree(choice)) {
                return ranges.prior;
            }
            for (int entry = model.firstEntry(choice); entry < model.firstEntry(choice + 1); entry++) {
                if (!inside.test(model.target(entry))) {
                    Bounds outside = ranges.bounds(model.target(entry));
                    lowest = Math.min(lowest, outside.lower());
                    highest = Math.max(highest, outside.upper());
                }
            }
        }
        return new Bounds(lowest, highest);
    }

    /** Gives each state its node's entry as its value; see {@link Ranges#moveValue}. */
    void moveValues(double[] local, Ranges ranges) {
        for (int i = 0; i < members.length; i++) {
            ranges.moveValue(members[i], local[node[i]]);
        }
    }

    /** The nodes and the choices, without the exit's. */
    int nodes() {
        return rows.size() - 1;
    }

    int choices() {
        return rows.choices() - 1;
    }

    private boolean leaves(int choice) {
        return rows.target(rows.firstEntry(choice + 1) - 1) == nodes();
    }

    /** What a choice collects in one jump from the entries that a vector has outside the component. */
    double collected(int choice, double[] vector) {
        if (!leaves(choice)) {
            return 0;
        }
        FlatRows model = jumps.rows;
        double sum = 0;
        for (int entry = model.firstEntry(origin[choice]); entry < model.firstEntry(origin[choice] + 1); entry++) {
            sum += inside.test(model.target(entry)) ? 0 : model.rate(entry) * vector[model.target(entry)];
        }
        return sum / exitRate[choice];
    }

    /** A vector over the model's states as one over the nodes. */
    double[] gather(double[] vector) {
        double[] local = new double[rows.size()];
        for (int i = 0; i < members.length; i++) {
            local[node[i]] = vector[members[i]];
        }
        return local;
    }

    /** Gives each state its node's entry, or zero if that is not finite. */
    void scatter(double[] local, double[] vector) {
        for (int i = 0; i < members.length; i++) {
            vector[members[i]] = Double.isFinite(local[node[i]]) ? local[node[i]] : 0;
        }
    }

    /** Gives each state the choice of its node. In a merged one, all head for the member that has the chosen way out. */
    void expand(int[] chosen, int[] place, int[] choice) {
        BitSet leavers = new BitSet();
        for (int from = 0; from < nodes(); from++) {
            choice[owner[chosen[from]]] = origin[chosen[from]];
            leavers.set(place[owner[chosen[from]]]);
        }
        if (merger != null) {
            int[] toward = new int[members.length + 1];
            merger.graph.steer(leavers, merger.free, toward);
            for (int i = leavers.nextClearBit(0); i < members.length; i = leavers.nextClearBit(i + 1)) {
                choice[members[i]] = merger.plain.origin[toward[i]];
            }
        }
    }
}
