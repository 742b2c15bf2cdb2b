package dev.sojourn.learning;

import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.Network;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Chance;
import java.util.Arrays;
import java.util.BitSet;

/** The first weights of a network, and their sizes. */
final class Initial {
    /** The scale of an input follows what is visited, but by no more than this factor at a time. */
    private static final double LARGEST_CHANGE = 4;

    /** The boldness of an ordinary start. A bolder one is bold only in its linear part. */
    static final double MILD = 0.15;

    private Initial() {}

    /** By weight, a change that moves its unit about as much as one of 1 in its bias, when all of its layer change so. */
    static float[] sizes(Network network) {
        float[] sizes = new float[network.weights()];
        for (Network.Part part : network.parts()) {
            int inputs = part.inputs().size();
            float own = part.hidden() == 0 ? 0.5f : 1;
            layer(sizes, part.firstWeight(), part.hiddenLayer(), part.outputs().size(), own, own / Math.sqrt(inputs));
            layer(sizes, part.hiddenLayer(), part.lastLayer(), part.hidden(), 1, 1 / Math.sqrt(inputs));
            layer(sizes, part.lastLayer(), part.end(), part.outputs().size(), 0, 1);
        }
        return sizes;
    }

    private static void layer(float[] sizes, int from, int to, int units, float ofBias, double ofOthers) {
        Arrays.fill(sizes, from, to, (float) ofOthers);
        Arrays.fill(sizes, from, Math.min(to, from + units), ofBias);
    }

    /** @param boldness how far the outputs start from zero */
    static Weights weights(Form form, Pilot pilot, double boldness, long seed) {
        float[] means = new float[form.features().size()];
        float[] scales = new float[means.length];
        for (int i = 0; i < means.length; i++) {
            double deviation = pilot.deviation(form.features().get(i));
            means[i] = (float) pilot.mean(form.features().get(i));
            scales[i] = (float) (1
                    / (deviation > 1e-6 * Math.abs(means[i])
                            ? Math.max(deviation, 0.05 * Math.min(1, Math.abs(means[i])))
                            : 1));
        }
        return new Weights(means, scales, values(form.network(), boldness, seed));
    }

    static float[] values(Network network, double boldness, long seed) {
        float[] values = sizes(network);
        BitSet hidden = new BitSet();
        BitSet last = new BitSet();
        network.parts().forEach(part -> hidden.set(part.hiddenLayer(), part.lastLayer()));
        network.parts().forEach(part -> last.set(part.lastLayer(), part.end()));
        for (int k = 0; k < values.length; k++) {
            double uniform = Math.sqrt(12) * (Chance.uniform(seed, k) - 0.5);
            values[k] *= (float) (uniform * (hidden.get(k) ? 0.5 : last.get(k) ? Math.min(boldness, MILD) : boldness));
        }
        return values;
    }

    /**
     * The same function, with its inputs standardised by what was visited. Inputs that share weights must keep their ratios, so
     * a network with such parts stays as it is.
     */
    static Weights rescaled(Network network, Weights old, Visited visited) {
        if (network.parts().size() != 1) {
            return old;
        }
        Network.Part part = network.parts().get(0);
        Weights now = new Weights(
                old.means().clone(), old.scales().clone(), old.values().clone());
        for (int input = 0; input < part.inputs().size(); input++) {
            double scale = old.scales()[input];
            double ratio = Math.max(1 / LARGEST_CHANGE, Math.min(LARGEST_CHANGE, visited.deviation(input) * scale));
            double shift = (visited.mean(input) - old.means()[input]) * scale;
            // An input that was stuck, or beyond its limit, says nothing of the states that a better policy would
            // visit.
            if (visited.deviation(input) * scale > 0.02 && Math.abs(shift) + 2 * ratio < Network.LIMIT) {
                now.means()[input] = (float) visited.mean(input);
                now.scales()[input] = (float) (scale / ratio);
                absorb(now.values(), part.firstWeight(), part.outputs().size(), input, shift, ratio);
                absorb(now.values(), part.hiddenLayer(), part.hidden(), input, shift, ratio);
            }
        }
        return now;
    }

    private static void absorb(float[] values, int layer, int units, int input, double shift, double ratio) {
        for (int unit = 0; unit < units; unit++) {
            int weight = layer + (input + 1) * units + unit;
            values[layer + unit] += (float) (values[weight] * shift);
            values[weight] *= (float) ratio;
        }
    }
}
