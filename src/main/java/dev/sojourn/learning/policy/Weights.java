package dev.sojourn.learning.policy;

/** The numbers of a learned policy. An input is {@code (feature − mean) × scale}. */
@SuppressWarnings("ArrayRecordComponent")
public record Weights(float[] means, float[] scales, float[] values) {
    public static final Weights NONE = new Weights(new float[0], new float[0], new float[0]);

    public Weights with(float[] others) {
        return new Weights(means, scales, others);
    }
}
