package dev.sojourn.parts.policy;

/**
 * The values that a shared decision may take in one context, each with its cost and the parts that it concerns.
 *
 * @param first where each value's readers begin
 * @param part of each reader
 * @param place of the decision among that part's shared ones
 * @param option that stands for the value there
 */
@SuppressWarnings("ArrayRecordComponent")
public record Offer(int[] values, double[] cost, int[] first, int[] part, int[] place, int[] option) {

    public int readers(int position) {
        return first[position + 1] - first[position];
    }

    boolean isSound() {
        return values.length > 0
                && cost.length == values.length
                && first.length == values.length + 1
                && Ranges.rises(first, part.length)
                && place.length == part.length
                && option.length == part.length;
    }
}
