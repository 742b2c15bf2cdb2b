package dev.sojourn.planner;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.planner.Planner.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the cost of actions by sampling what follows them, on all threads. Sample j of every action has the same
 * seed, so differences between actions are far more accurate than the costs themselves.
 */
final class Sampler {
    /** A cost is held by seed and by action, and a {@link Race} may add as many again. */
    private static final long BYTES_PER_SAMPLE = 24;

    private final Setting setting;
    private final Scoring scoring;
    private final Supplier<Outlook> outlooks;
    private final @Nullable Hand[] hands;
    private final Run run;

    /** Values the state that a first action led to. It may use the simulator up, and is for one thread. */
    @FunctionalInterface
    interface Outlook {
        /** NaN if it was interrupted. */
        double cost(Simulator from, long seed);
    }

    private record Hand(Simulator simulator, Outlook outlook) {}

    Sampler(Setting setting, Scoring scoring, Supplier<Outlook> outlooks) {
        this.setting = setting;
        this.scoring = scoring;
        this.outlooks = outlooks;
        this.run = setting.workspace().run();
        this.hands = new Hand[setting.workspace().team().size()];
    }

    /** The samples that were complete when the run was interrupted, or all of them. */
    Estimates sample(
            Simulator at, List<int[]> actions, int samples, double lookAhead, long seed, DoubleConsumer progress) {
        setting.workspace()
                .memory()
                .check(
                        BYTES_PER_SAMPLE * actions.size() * (samples + 4),
                        "the samples of " + Text.count(actions.size()) + " actions");
        at.obey(run);
        double[][] costs = new double[samples][];
        // The first step's cost is known exactly, which takes its noise out for the price of one call per action.
        double[] exact = scoring.hasPlainSteps()
                ? actions.stream()
                        .mapToDouble(
                                action -> at.isInterrupted() ? Double.NaN : scoring.signed(at.expectedPayoff(action)))
                        .toArray()
                : null;
        AtomicInteger done = new AtomicInteger();
        setting.workspace().team().forEach(samples, (sample, member) -> {
            if (sample == 0 || !run.interrupted()) {
                costs[sample] = sampleEach(hand(member), at, actions, exact, lookAhead, Chance.branch(seed, sample));
                done.incrementAndGet();
            }
            if (member == 0) {
                progress.accept((double) done.get() / samples);
            }
        });
        List<double[]> complete = Arrays.stream(costs)
                .filter(row -> row != null && Arrays.stream(row).noneMatch(Double::isNaN))
                .toList();
        return new Estimates(
                actions,
                IntStream.range(0, actions.size())
                        .mapToObj(k ->
                                complete.stream().mapToDouble(row -> row[k]).toArray())
                        .toList(),
                complete.size() == samples);
    }

    private double[] sampleEach(
            Hand hand, Simulator at, List<int[]> actions, double @Nullable [] exact, double lookAhead, long seed) {
        double[] costs = new double[actions.size()];
        Simulator simulator = hand.simulator();
        for (int k = 0; k < costs.length; k++) {
            simulator.copy(at);
            simulator.branch(seed, lookAhead);
            double first = scoring.step(simulator, actions.get(k));
            double weight = scoring.discount(simulator.time() - at.time());
            double rest =
                    simulator.isInterrupted() ? Double.NaN : hand.outlook().cost(simulator, seed);
            costs[k] = (exact == null ? first : exact[k]) + weight * rest;
            if (Double.isNaN(rest)) {
                break;
            }
        }
        return costs;
    }

    private Hand hand(int member) {
        Hand hand = hands[member];
        if (hand == null) {
            hand = new Hand(setting.model().simulator(), outlooks.get());
            hands[member] = hand;
        }
        return hand;
    }
}
