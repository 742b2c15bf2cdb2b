package dev.sojourn.learning.policy;

import java.util.List;

/**
 * The shape of a small neural network. Its outputs are the sum of some parts, each of which is a linear map beside one layer
 * of rectified units. Parts that begin at the same weight share their weights, as the members of a family do.
 */
public record Network(int inputs, int outputs, List<Part> parts) {
    /** A standardised input is kept within this many deviations, so that a state unlike any in training does no harm. */
    public static final float LIMIT = 8;

    /**
     * One part, whose three layers follow each other among the weights: inputs to outputs, inputs to hidden units, and those
     * to outputs. A layer has a bias for each unit, and then for each input its weight in each unit.
     */
    public record Part(List<Integer> inputs, List<Integer> outputs, int hidden, int firstWeight) {
        public int hiddenLayer() {
            return firstWeight + (inputs.size() + 1) * outputs.size();
        }

        public int lastLayer() {
            return hiddenLayer() + (inputs.size() + 1) * hidden;
        }

        public int end() {
            return lastLayer() + (hidden == 0 ? 0 : (hidden + 1) * outputs.size());
        }
    }

    public int weights() {
        return parts.stream().mapToInt(Part::end).max().orElse(0);
    }

    /** Whether every part lies within the inputs, the outputs and just so many weights. */
    boolean fits(int count) {
        return outputs >= 0
                && outputs <= count
                && parts.stream()
                        .allMatch(part -> part.hidden >= 0
                                && part.hidden <= count
                                && part.firstWeight >= 0
                                && part.firstWeight <= count
                                && part.inputs.size() <= inputs
                                && part.outputs.size() <= outputs
                                && part.inputs.stream().allMatch(input -> input >= 0 && input < inputs)
                                && part.outputs.stream().allMatch(output -> output >= 0 && output < outputs))
                && weights() == count;
    }

    /** The multiplications in one pass. */
    public int products() {
        return parts.stream().mapToInt(part -> part.end() - part.firstWeight).sum();
    }
}
