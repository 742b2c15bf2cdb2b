package dev.sojourn.model.admission;

import dev.sojourn.mdp.Candidate;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenCustomHashMap;
import java.util.List;
import java.util.Map;

/** Keeps what a rule decided in each state, as a look-ahead meets the same states again and again. */
final class Remembered implements Policy.Chooser {
    private static final int MOST_STATES = 50_000;

    private final Policy.Chooser rule;
    private final Map<int[], Decided> known = new Object2ObjectOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);

    @SuppressWarnings("ArrayRecordComponent")
    private record Decided(int[] action, double value) {}

    private Remembered(Policy.Chooser rule) {
        this.rule = rule;
    }

    /** The rule must depend on nothing but the state. */
    static Policy of(Policy rule) {
        return () -> new Remembered(rule.chooser());
    }

    @Override
    public double choose(Simulator at, long seed, int[] action) {
        Decided decided = known.get(at.state());
        if (decided == null) {
            if (known.size() == MOST_STATES) {
                known.clear();
            }
            double value = rule.choose(at, seed, action);
            decided = new Decided(action.clone(), value);
            known.put(at.state().clone(), decided);
        }
        System.arraycopy(decided.action(), 0, action, 0, action.length);
        return decided.value();
    }

    @Override
    public List<Candidate> candidates() {
        return rule.candidates();
    }

    @Override
    public StopReason stopReason() {
        return rule.stopReason();
    }
}
