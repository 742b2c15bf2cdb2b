package dev.sojourn.engine;

import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.process.Factorisation;
import dev.sojourn.process.Factors;
import dev.sojourn.process.Resources;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jetbrains.annotations.ApiStatus;

/** The factors of a model's Bellman step, built and checked. Their operators share scratch space, and so take turns. */
@ApiStatus.Internal
public final class FactoredTables {
    final Factors factors;
    final Expectation expectation;
    final double listedOutcomes;

    private FactoredTables(Factorisation.Plan plan, Workspace workspace) {
        this.factors = plan.builder().get();
        this.listedOutcomes = plan.listedOutcomes();
        this.expectation = new Expectation(factors, workspace.team(), workspace);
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
     * Builds a plan. If a choice meets a formula that failed, listing its state reports the fault in the user's terms. If
     * that finds none, the result is empty, and the model must be listed.
     *
     * @param allUsed false if the job leaves some choices out, whose faults then do not count
     */
    public static Optional<FactoredTables> of(
            Factorisation.Plan plan, EnumerableModel model, StateIndex index, boolean allUsed, Workspace workspace) {
        FactoredTables tables = new FactoredTables(plan, workspace);
        OptionalInt fault = tables.factors.mayFault() ? tables.firstFault() : OptionalInt.empty();
        if (fault.isPresent() && allUsed) {
            Row row = new Row();
            row.watch = entries -> workspace.run().abandonIfInterrupted();
            index.rows(model, TimeScale.AVERAGE).read(fault.getAsInt(), row);
        }
        return fault.isPresent() ? Optional.empty() : Optional.of(tables);
    }

    /** The first state with a choice that meets a failed formula, if any. */
    private OptionalInt firstFault() {
        AtomicInteger found = new AtomicInteger(Integer.MAX_VALUE);
        expectation.apply(new double[factors.states()], (table, slice, first, end, member) -> {
            for (int i = first; i < end; i++) {
                if (fails(table, slice, i)) {
                    found.accumulateAndGet(factors.state().at(slice, i), Math::min);
                }
            }
        });
        return found.get() == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(found.get());
    }

    private boolean fails(double[] table, int slice, int i) {
        boolean fails =
                factors.sliceInput()[slice] < 0 || factors.base()[i] < 0 || Double.isNaN(factors.cost(slice, i, 0));
        for (int k = 0; !fails && k < factors.layers().get(0).menu(slice, i).cost().length; k++) {
            fails = Double.isNaN(table[factors.cell(slice, i, k)]);
        }
        return fails;
    }

    /**
     * The operator over all choices, or over those of a rule.
     *
     * @param scale must count decisions, or not discount
     * @param ended the states in which nothing more happens
     */
    public BellmanOperator operator(TimeScale scale, BitSet ended, Optional<DecisionRule> rule, Workspace workspace) {
        MenuOperator all = new MenuOperator(this, scale, ended, workspace);
        return rule.<BellmanOperator>map(given -> new FactoredChain(all).follow(given))
                .orElse(all);
    }

    /** About how many multiplications a sweep takes, with so many for each state's choice. A vector's count as one. */
    long work(double perState) {
        long work = (long) (perState * factors.states());
        for (int i = 0; i < factors.matrices().size(); i++) {
            Factors.Factor factor = factors.matrices().get(i);
            long once = factor.entries() * (1 + factor.batch().length / 6)
                    + (long) (factor.rows() + factor.from().length) * factor.batch().length / 2;
            work += once * (i + 1 == factors.matrices().size() ? factors.sliceInput().length : 1);
        }
        return work;
    }
}
