package dev.sojourn.solver.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decision tree. */
sealed interface Node {
    /** Writes the action that the tree asks for in a state, which may not be one that the state has. */
    void decide(int[] state, long[] action);

    int leaves();

    /** A decision's value: a constant, plus or minus a feature if there is one. */
    record Setting(long constant, int sign, @Nullable Feature feature) {
        long at(int[] state) {
            return feature == null ? constant : constant + sign * feature.at(state);
        }

        Setting plus(long change) {
            return new Setting(constant + change, sign, feature);
        }
    }

    /** A setting for each decision. */
    record Leaf(List<Setting> settings) implements Node {
        @Override
        public void decide(int[] state, long[] action) {
            for (int i = 0; i < action.length; i++) {
                action[i] = settings.get(i).at(state);
            }
        }

        @Override
        public int leaves() {
            return 1;
        }

        Leaf with(int decision, Setting setting) {
            List<Setting> changed = new ArrayList<>(settings);
            changed.set(decision, setting);
            return new Leaf(List.copyOf(changed));
        }
    }

    /** The states whose feature is at most the threshold go to {@code low}. */
    record Split(Feature feature, long threshold, Node low, Node high) implements Node {
        boolean goesLow(int[] state) {
            return feature.at(state) <= threshold;
        }

        @Override
        public void decide(int[] state, long[] action) {
            (goesLow(state) ? low : high).decide(state, action);
        }

        @Override
        public int leaves() {
            return low.leaves() + high.leaves();
        }

        Split with(Node newLow, Node newHigh) {
            return new Split(feature, threshold, newLow, newHigh);
        }

        Split moved(long change) {
            return new Split(feature, threshold + change, low, high);
        }
    }
}
