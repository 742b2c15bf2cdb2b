package dev.sojourn.engine;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.mdp.internal.Resources;
import dev.sojourn.mdp.internal.Staging;
import dev.sojourn.mdp.internal.Structured;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A model's stages, built and checked. The layouts of one job share them, and so may not be swept at the same time. */
public final class StagedOperator {
    private final Staging staging;
    private final Expectation expectation;
    private final double listedOutcomes;

    private StagedOperator(Staging staging, double listedOutcomes, Workspace workspace) {
        this.staging = staging;
        this.listedOutcomes = listedOutcomes;
        this.expectation = new Expectation(staging, workspace.team(), workspace);
    }

    /** What a model may use of a workspace while it plans and builds. */
    public static Resources resources(Workspace workspace, boolean insists) {
        return new Resources() {
            @Override
            public void forEach(int items, IntConsumer work) {
                AtomicInteger done = new AtomicInteger();
                workspace.team().forEach(items, (item, member) -> {
                    workspace.run().abandonIfInterrupted();
                    work.accept(item);
                    if (items > 1) {
                        workspace.run().progress().built(0, (double) done.incrementAndGet() / items);
                    }
                });
            }

            @Override
            public long availableBytes() {
                return workspace.memory().available();
            }

            @Override
            public void reserve(long bytes) {
                workspace.memory().reserve(bytes, "the tables of its stages");
            }

            @Override
            public boolean insists() {
                return insists;
            }
        };
    }

    /**
     * Builds a plan. If a choice meets a formula that failed, listing its state reports the fault in the user's terms.
     * If that finds none, the result is empty, and the model must be listed.
     *
     * @param allUsed false if the job leaves some choices out, whose faults then do not count
     */
    public static Optional<StagedOperator> of(
            Structured.Plan plan, EnumerableModel model, StateIndex index, boolean allUsed, Workspace workspace) {
        StagedOperator operator = new StagedOperator(plan.builder().get(), plan.listedOutcomes(), workspace);
        OptionalInt fault = operator.staging.mayFault() ? operator.firstFault() : OptionalInt.empty();
        if (fault.isPresent() && allUsed) {
            Row row = new Row();
            row.watch = entries -> workspace.run().abandonIfInterrupted();
            index.rows(model, TimeScale.AVERAGE).read(fault.getAsInt(), row);
        }
        return fault.isPresent() ? Optional.empty() : Optional.of(operator);
    }

    /** The first state with a choice that meets a failed formula, if any. */
    private OptionalInt firstFault() {
        AtomicInteger found = new AtomicInteger(Integer.MAX_VALUE);
        expectation.apply(new double[staging.states()], (table, slice, first, end, member) -> {
            for (int i = first; i < end; i++) {
                if (fails(table, slice, i)) {
                    found.accumulateAndGet(staging.state().at(slice, i), Math::min);
                }
            }
        });
        return found.get() == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(found.get());
    }

    private boolean fails(double[] table, int slice, int i) {
        boolean fails =
                staging.sliceInput()[slice] < 0 || staging.base()[i] < 0 || Double.isNaN(staging.cost(slice, i, 0));
        for (int k = 0; !fails && k < staging.layers().get(0).menu(slice, i).cost().length; k++) {
            fails = Double.isNaN(table[staging.cell(slice, i, k)]);
        }
        return fails;
    }

    public double meanActions() {
        return staging.meanActions();
    }

    /** About how many outcomes listing the model would go through. */
    public double listedOutcomes() {
        return listedOutcomes;
    }

    /**
     * @param policy the one choice of each state, if there is only one
     * @param charges what each state then pays in place of its cost, if anything
     * @param ended the states in which nothing more happens
     */
    public Layout layout(
            TimeScale scale,
            int @Nullable [] policy,
            Int2ObjectMap<Lottery> lotteries,
            double @Nullable [] charges,
            BitSet ended,
            Workspace workspace) {
        StagedRows rows = new StagedRows(staging, expectation, scale.kept(), scale.pays() ? 1 : 0, ended, null);
        return new Layout(
                new Layout.Extent(
                        staging.states(),
                        0,
                        Bands.ONE,
                        scale.leak(),
                        1 - scale.leak(),
                        staging.longestSum()
                                + lotteries.values().stream()
                                        .mapToInt(lottery -> lottery.chances().length)
                                        .max()
                                        .orElse(0),
                        null,
                        false),
                new Slab[0],
                policy == null ? rows : rows.select(state -> policy[state], lotteries, charges, null),
                workspace);
    }
}
