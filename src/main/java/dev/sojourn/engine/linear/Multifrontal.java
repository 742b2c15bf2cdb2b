package dev.sojourn.engine.linear;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Grouping;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Factors chains front by front (Duff and Reid), each front handing its embedded chain to its parent. Branches are factored
 * at the same time, and one whose rows are as in the last chain is not factored again.
 */
final class Multifrontal {
    private static final int BRANCHES = 24;

    final Dissection plan;
    private final Workspace workspace;
    private final List<Front> branches;

    /** The fronts above the branches, grouped so that each group needs only those before it. */
    private final List<List<Front>> crown = new ArrayList<>();

    private final List<Desk> desks;
    private final boolean[] stale;
    private @Nullable Chain factored;
    private volatile boolean singular;

    Multifrontal(Dissection plan, Workspace workspace) {
        this.plan = plan;
        this.workspace = workspace;
        this.branches = plan.branches(plan.fronts.size() / BRANCHES);
        this.desks = workspace.team().each(Desk::new);
        this.stale = new boolean[plan.fronts.size()];
        int[] height = new int[stale.length];
        branches.forEach(branch -> Arrays.fill(height, branch.firstDescendant, branch.number + 1, -1));
        for (Front front : plan.fronts) {
            if (height[front.number] == 0) {
                height[front.number] = 1
                        + front.children.stream()
                                .mapToInt(child -> height[child.number])
                                .max()
                                .orElse(-1);
                if (height[front.number] == crown.size()) {
                    crown.add(new ArrayList<>());
                }
                crown.get(height[front.number]).add(front);
            }
        }
    }

    /** A solver that holds until the next call, or null if some states lose no mass. */
    Chain.@Nullable Solver factor(Chain chain, boolean transposed) {
        markChanges(chain);
        factored = null;
        singular = false;
        int[] source = chain.sources();
        Grouping entries =
                new Grouping(source.length, stale.length, entry -> owner(source[entry], chain.target.getInt(entry)));
        List<Front> changed =
                branches.stream().filter(branch -> stale[branch.number]).toList();
        workspace.team().forEach(changed.size(), (item, member) -> {
            workspace.run().abandonIfInterrupted();
            for (Front front : plan.fronts.subList(changed.get(item).firstDescendant, changed.get(item).number + 1)) {
                desks.get(member).eliminate(front, chain, source, entries);
                front.children.forEach(child -> child.embedded = DoubleArrays.EMPTY_ARRAY);
            }
        });
        for (List<Front> level : crown) {
            List<Front> due =
                    level.stream().filter(front -> stale[front.number]).toList();
            workspace
                    .team()
                    .forEach(
                            due.size(),
                            (item, member) -> desks.get(member).eliminate(due.get(item), chain, source, entries));
        }
        if (singular) {
            return null;
        }
        factored = chain;
        return new Chain.Solver() {
            @Override
            public double[] solve(double[] b, double accuracy) {
                return substitute(b, transposed);
            }

            @Override
            public boolean isDirect() {
                return true;
            }
        };
    }

    /** A rate belongs to the front that eliminates the earlier of its two states. */
    private int owner(int from, int to) {
        return plan.frontOf[Math.min(plan.rank[from], plan.rank[to])];
    }

    private void markChanges(Chain chain) {
        Chain before = factored;
        Arrays.fill(stale, before == null);
        for (int state = 0; before != null && state < chain.size; state++) {
            if (!chain.hasSameRow(state, before)) {
                markRow(state, chain);
                markRow(state, before);
            }
        }
        for (Front front : plan.fronts) {
            for (Front child : front.children) {
                stale[front.number] |= stale[child.number];
            }
        }
    }

    private void markRow(int state, Chain chain) {
        stale[owner(state, state)] = true;
        for (int entry = chain.start[state]; entry < chain.start[state + 1]; entry++) {
            stale[owner(state, chain.target.getInt(entry))] = true;
        }
    }

    private double[] substitute(double[] b, boolean transposed) {
        double[] x = new double[b.length];
        Arrays.setAll(x, rank -> b[plan.order[rank]]);
        double[] local = new double[plan.largestFront()];
        plan.fronts.forEach(front -> front.forward(x, local, transposed));
        for (int number = plan.fronts.size() - 1; number >= 0; number--) {
            plan.fronts.get(number).backward(x, local, transposed);
        }
        double[] solution = new double[b.length];
        Arrays.setAll(solution, state -> x[plan.rank[state]]);
        return solution;
    }

    /** One thread's room for a front. */
    private final class Desk {
        private final int[] place = new int[plan.rank.length];
        private final int[] columns = new int[plan.largestFront() + 1];
        private final double[][] rows = new double[plan.largestFront()][0];

        void eliminate(Front front, Chain chain, int[] source, Grouping entries) {
            int size = front.size();
            for (int i = 0; i < size; i++) {
                place[i < front.pivots ? front.first + i : front.boundary[i - front.pivots]] = i;
                rows[i] = DoubleArrays.grow(rows[i], size + 1, 0);
                Arrays.fill(rows[i], 0, size, 0);
                rows[i][size] = i < front.pivots ? chain.leak[plan.order[front.first + i]] : 0;
            }
            for (int i = entries.start(front.number); i < entries.end(front.number); i++) {
                int entry = entries.member(i);
                rows[place[plan.rank[source[entry]]]][place[plan.rank[chain.target.getInt(entry)]]] +=
                        chain.rate.getDouble(entry);
            }
            for (Front child : front.children) {
                child.addTo(rows, place, size, columns);
            }
            if (!DenseElimination.eliminate(rows, size, front.pivots, workspace.team(), workspace.run())) {
                singular = true;
            }
            front.take(rows);
        }
    }
}
