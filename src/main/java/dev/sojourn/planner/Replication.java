package dev.sojourn.planner;

import dev.sojourn.mdp.Simulator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleBiFunction;

/** One simulated run of a policy, with its value and the means of its measures. */
final class Replication {
    /** The value, and then each measure. */
    final double[] figures;

    /** The total of each figure in each slice of the counted time, if they were asked for. */
    final double[][] slices;

    boolean complete;
    long decisions;

    private final Replications.Design design;
    private final double sliceLength;

    Replication(Replications.Design design, int measures, boolean sliced) {
        this.design = design;
        this.figures = new double[1 + measures];
        this.slices = new double[sliced ? figures.length : 0][Steadiness.SLICES];
        this.sliceLength = (design.horizon() - design.warmup()) / Steadiness.SLICES;
    }

    Replication run(
            Scoring scoring,
            Follower follower,
            Simulator at,
            long seed,
            LongFunction<List<ToDoubleBiFunction<int[], int[]>>> measuresByStage) {
        int[] state = new int[at.state().length];
        double weight = 1;
        double observed = 0;
        long served = 0;
        at.start(seed, design.horizon());
        while (!scoring.isOver(at) && !at.isInterrupted()) {
            double began = at.time();
            List<ToDoubleBiFunction<int[], int[]>> measures = measuresByStage.apply(at.decisions());
            int[] action = follower.choose(at, seed);
            System.arraycopy(at.state(), 0, state, 0, state.length);
            double cost = scoring.step(at, action);
            double length = Math.min(at.time(), design.horizon()) - began;
            double counted = Math.max(0, length - Math.max(0, design.warmup() - began));
            if (began >= design.warmup()) {
                add(0, weight * cost, began, counted);
                weight *= scoring.discount(at.time() - began);
                served++;
            } else {
                add(0, scoring.signed(at.payoffRate()) * counted, began, counted);
            }
            observed += counted;
            for (int i = 0; i < measures.size(); i++) {
                add(1 + i, counted * measures.get(i).applyAsDouble(state, action), began, counted);
            }
        }
        complete = scoring.isComplete(at);
        decisions = at.decisions();
        double units = !design.averages()
                ? 1
                : scoring.model().servesRequests() ? Math.max(1, served) : design.horizon() - design.warmup();
        figures[0] = scoring.signed((figures[0] + weight * scoring.finalCost(at)) / units);
        for (int i = 1; i < figures.length && observed > 0 && Double.isFinite(observed); i++) {
            figures[i] /= observed;
        }
        return this;
    }

    /** An amount is shared among the slices that its step lasts into. */
    private void add(int figure, double amount, double began, double counted) {
        figures[figure] += amount;
        if (slices.length > 0 && amount != 0) {
            double from = Math.max(0, began - design.warmup()) / sliceLength;
            double to = from + counted / sliceLength;
            for (int slice = (int) from; slice <= to && slice < Steadiness.SLICES; slice++) {
                slices[figure][slice] +=
                        to == from ? amount : amount * (Math.min(to, slice + 1) - Math.max(from, slice)) / (to - from);
            }
        }
    }
}
