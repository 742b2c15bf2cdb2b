package dev.sojourn.format.sheet;

import dev.sojourn.format.Holdings;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Time;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Estimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The observations behind a model that was counted from a log. They say how far off each of its choices may be. */
final class Observed implements Estimate {
    private final Time time;
    private final Choices choices;
    private final List<Seen> seen;
    private final int[] actionsIn;
    private final double payoffRange;

    static EnumerableModel behind(EnumerableModel table, Choices choices, List<Seen> seen) {
        DecisionProcess process = DecisionProcess.of(table);
        return process.from(process.source().withEstimate(new Observed(table.time(), choices, seen)));
    }

    private Observed(Time time, Choices choices, List<Seen> seen) {
        this.time = time;
        this.choices = choices;
        this.seen = seen;
        this.actionsIn = new int[choices.states.names.size()];
        IntStream.range(0, choices.count()).forEach(choice -> actionsIn[choices.state(choice)]++);
        this.payoffRange = seen.stream().mapToDouble(all -> all.highest).max().orElseThrow()
                - seen.stream().mapToDouble(all -> all.lowest).min().orElseThrow();
    }

    /** The observations of one choice. A successor's complement stands for one after which the process ended. */
    static final class Seen {
        private static final int BYTES = 240;
        private static final int BYTES_PER_SUCCESSOR = 130;

        private final Holdings holdings;
        private final Map<Integer, Sums> bySuccessor = new LinkedHashMap<>(2);
        private final Sums all = new Sums();
        private double lowest = Double.POSITIVE_INFINITY;
        private double highest = Double.NEGATIVE_INFINITY;

        Seen(Holdings holdings) {
            this.holdings = holdings;
            holdings.add(BYTES);
        }

        void add(int successor, double count, double payoff, double duration) {
            if (!bySuccessor.containsKey(successor)) {
                holdings.add(BYTES_PER_SUCCESSOR + Holdings.OUTCOME);
            }
            bySuccessor.computeIfAbsent(successor, unseen -> new Sums()).add(count, payoff, duration);
            all.add(count, payoff, duration);
            lowest = Math.min(lowest, payoff);
            highest = Math.max(highest, payoff);
        }

        double count() {
            return all.count;
        }

        double meanPayoff() {
            return all.payoff / all.count;
        }

        double meanDuration() {
            return all.duration / all.count;
        }

        void forEachShare(BiConsumer<Integer, Double> visitor) {
            bySuccessor.forEach((successor, sums) -> visitor.accept(successor, sums.count / all.count));
        }
    }

    private static final class Sums {
        double count;
        double payoff;
        double duration;
        double payoffSquares;
        double durationSquares;
        double products;

        void add(double times, double paid, double lasted) {
            count += times;
            payoff += times * paid;
            duration += times * lasted;
            payoffSquares += times * paid * paid;
            durationSquares += times * lasted * lasted;
            products += times * paid * lasted;
        }
    }

    /**
     * An observation is worth its payoff, less what its time costs, plus the value that it leads to. One more, at half the
     * range of all those, stands for the outcomes that were never seen.
     */
    @Override
    public double standardError(int state, int action, double[] values, double range, double kept, double gain) {
        int choice = choices.find(state, action);
        if (choice >= seen.size()) {
            return 0;
        }
        Seen observations = seen.get(choice);
        double mean = observations.meanDuration();
        double discount = Math.pow(kept, mean);
        double sum = 0;
        double squares = 0;
        for (Map.Entry<Integer, Sums> outcome : observations.bySuccessor.entrySet()) {
            Sums sums = outcome.getValue();
            double ahead = outcome.getKey() < 0 ? 0 : discount * values[outcome.getKey()];
            double perTime = time == Time.DISCRETE ? 0 : gain - Math.log(Math.max(kept, Double.MIN_NORMAL)) * ahead;
            double fixed = ahead + perTime * mean - discount * values[state];
            double varying = sums.payoff - perTime * sums.duration;
            sum += varying + sums.count * fixed;
            squares += sums.payoffSquares
                    - 2 * perTime * sums.products
                    + perTime * perTime * sums.durationSquares
                    + 2 * fixed * varying
                    + sums.count * fixed * fixed;
        }
        double count = observations.count();
        return Math.sqrt(Math.max(0, squares - sum * sum / count) + Math.pow((payoffRange + range) / 2, 2)) / count;
    }

    @Override
    public double duration(int state, int action) {
        int choice = choices.find(state, action);
        return choice < seen.size() ? seen.get(choice).meanDuration() : 1;
    }

    @Override
    public int actionsIn(int state) {
        return actionsIn[state];
    }
}
