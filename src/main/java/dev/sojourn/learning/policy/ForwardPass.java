package dev.sojourn.learning.policy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Applies a network to one state, with the same arithmetic as the runs that trained it. For one thread. */
final class ForwardPass {
    private final Network.Part[] parts;
    private final int[][] inputs;
    private final int[][] outputs;
    private final float[] gathered;
    private final float[] hidden;
    private final float[] sums;

    ForwardPass(Network network) {
        parts = network.parts().toArray(Network.Part[]::new);
        inputs = places(network, Network.Part::inputs);
        outputs = places(network, Network.Part::outputs);
        gathered = new float[network.inputs()];
        hidden = new float
                [Arrays.stream(parts).mapToInt(Network.Part::hidden).max().orElse(0)];
        sums = new float[network.outputs()];
    }

    private static int[][] places(Network network, Function<Network.Part, List<Integer>> which) {
        return network.parts().stream()
                .map(part ->
                        which.apply(part).stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    void apply(Weights weights, float[] features, float[] out) {
        Arrays.fill(out, 0);
        for (int p = 0; p < parts.length; p++) {
            Network.Part part = parts[p];
            for (int i = 0; i < inputs[p].length; i++) {
                int input = inputs[p][i];
                float value = (features[input] - weights.means()[input]) * weights.scales()[input];
                gathered[i] = value < -Network.LIMIT ? -Network.LIMIT : Network.LIMIT < value ? Network.LIMIT : value;
            }
            layer(gathered, inputs[p].length, weights.values(), part.firstWeight(), sums, outputs[p].length);
            add(outputs[p], out);
            if (part.hidden() > 0) {
                layer(gathered, inputs[p].length, weights.values(), part.hiddenLayer(), hidden, part.hidden());
                for (int unit = 0; unit < part.hidden(); unit++) {
                    hidden[unit] = Math.max(0, hidden[unit]);
                }
                layer(hidden, part.hidden(), weights.values(), part.lastLayer(), sums, outputs[p].length);
                add(outputs[p], out);
            }
        }
    }

    private void add(int[] places, float[] out) {
        for (int i = 0; i < places.length; i++) {
            out[places[i]] += sums[i];
        }
    }

    private static void layer(float[] in, int inputs, float[] weights, int at, float[] out, int units) {
        int unit = 0;
        for (; unit + 4 <= units; unit += 4) {
            float sum0 = weights[at + unit];
            float sum1 = weights[at + unit + 1];
            float sum2 = weights[at + unit + 2];
            float sum3 = weights[at + unit + 3];
            for (int input = 0, w = at + units + unit; input < inputs; input++, w += units) {
                sum0 += in[input] * weights[w];
                sum1 += in[input] * weights[w + 1];
                sum2 += in[input] * weights[w + 2];
                sum3 += in[input] * weights[w + 3];
            }
            out[unit] = sum0;
            out[unit + 1] = sum1;
            out[unit + 2] = sum2;
            out[unit + 3] = sum3;
        }
        for (; unit < units; unit++) {
            float sum = weights[at + unit];
            for (int input = 0; input < inputs; input++) {
                sum += in[input] * weights[at + (input + 1) * units + unit];
            }
            out[unit] = sum;
        }
    }
}
