package dev.sojourn.model.factored;

import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Chance;
import dev.sojourn.process.Tails;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One thread's frame, and the ways of filling in its random values: every combination in turn, or one by chance. */
final class Draws {
    private static final int MOST_VALUES_KEPT = 1 << 19;

    /** Keeps the work on one state, which cannot be interrupted, to a few seconds. */
    private static final int DECISIONS_AT_THE_LIMIT = 200;

    final double[] frame;
    private final Equations equations;
    private final int firstSlot;
    private final List<Map<DoubleList, RandomVariable.Support>> known;
    private final DoubleArrayList key = new DoubleArrayList();
    private final RandomVariable.Support[] supports;
    private final int[] digits;
    private int[] turning = IntArrays.EMPTY_ARRAY;
    private final double[] chanceBefore;
    private double combinations;
    private int kept;
    private double work;

    Draws(Equations equations) {
        this.equations = equations;
        this.frame = new double[equations.vocabulary.slots.size()];
        this.firstSlot = equations.vocabulary.firstRandom;
        this.known = Stream.<Map<DoubleList, RandomVariable.Support>>generate(HashMap::new)
                .limit(equations.random.length)
                .toList();
        this.supports = new RandomVariable.Support[equations.random.length];
        this.digits = new int[supports.length];
        this.chanceBefore = new double[supports.length + 1];
        chanceBefore[0] = 1;
    }

    /** Starts on a state. */
    void enter(int[] state) {
        Frames.load(state, frame, 0);
        restart();
    }

    /** Starts on whatever the frame holds. */
    void restart() {
        work = 0;
    }

    void atStage(long stage) {
        frame[equations.vocabulary.stageSlot] = (double) stage;
    }

    /** Stands at the first combination of some random variables, given in their order. With none, there is one combination. */
    void first(int[] variables) {
        turning = variables;
        descend(0, true);
        // What later variables offer may change with the earlier ones, and is counted as it comes.
        double atLeast = 1;
        for (int i = 0; i < variables.length; i++) {
            atLeast *= equations.random[variables[i]].readsRandom ? 1 : supports[i].values().length;
        }
        combinations = 1;
        check(atLeast, work + atLeast);
    }

    private void check(double ofDecision, double ofState) {
        int limit = equations.vocabulary.limits.outcomesPerDecision();
        if (ofDecision > limit || ofState > (double) DECISIONS_AT_THE_LIMIT * limit) {
            throw equations.refusal(
                    "random",
                    frame,
                    (ofDecision > limit
                                    ? "a decision has " + Text.count((long) ofDecision) + " outcomes"
                                    : "the decisions have as many outcomes as " + DECISIONS_AT_THE_LIMIT
                                            + " of the largest allowed")
                            + Limits.exceeded("outcomes-per-decision", limit)
                            + " Use fewer or narrower random values, or plan with 'rollout' or 'ehra' on a rule of your own, which only samples them.");
        }
    }

    /** Moves on, and returns false if there was no further combination. */
    boolean next() {
        for (int i = turning.length - 1; i >= 0; i--) {
            if (++digits[i] < supports[i].values().length) {
                fill(i);
                if (i + 1 < turning.length) {
                    check(combinations, work);
                    descend(i + 1, false);
                }
                combinations++;
                return true;
            }
        }
        work += combinations;
        return false;
    }

    /** What can happen must not underflow into what cannot. */
    double chance() {
        double chance = chanceBefore[turning.length];
        return chance > Tails.DEEPEST_TAIL ? chance : Tails.DEEPEST_TAIL;
    }

    private void descend(int from, boolean afresh) {
        for (int i = from; i < turning.length; i++) {
            if (afresh || equations.random[turning[i]].readsRandom) {
                supports[i] = support(turning[i]);
            }
            digits[i] = 0;
            fill(i);
        }
    }

    private void fill(int i) {
        frame[firstSlot + turning[i]] = supports[i].values()[digits[i]];
        chanceBefore[i + 1] = chanceBefore[i] * supports[i].chances()[digits[i]];
    }

    /** Draws by inversion, so the same seed gives the same value again, and a near one under another action. */
    void sample(int[] variables, long seed) {
        for (int variable : variables) {
            RandomVariable.Support support = support(variable);
            frame[firstSlot + variable] = support.values()[
                    Chance.locate(support.sums(), support.sums().length, Chance.uniform(seed, variable))];
        }
    }

    /** The distribution of a variable, under what the frame holds. */
    RandomVariable.Support support(int variable) {
        key.clear();
        for (Formula parameter : equations.random[variable].inputs) {
            key.add(parameter.value(frame));
        }
        RandomVariable.Support support = known.get(variable).get(key);
        if (support == null) {
            if (kept > MOST_VALUES_KEPT) {
                known.forEach(Map::clear);
                kept = 0;
            }
            support = equations.random[variable].support(frame);
            known.get(variable).put(new DoubleArrayList(key), support);
            kept += support.values().length + key.size() + 8;
        }
        return support;
    }
}
