package dev.sojourn.engine;

/**
 * A run of consecutive states that share a stencil. The cost of state {@code first + i} under a choice is
 * {@code costs[costStart + column·stride + i]}, so that a vector of states reads adjacent costs.
 */
@SuppressWarnings("ArrayRecordComponent")
record StateRun(int first, int length, Stencil stencil, double[] costs, int costStart, int stride) {

    /** Where a column of costs begins. */
    int costsOf(int column) {
        return costStart + column * stride;
    }

    /** Part of the run, with another stencil over the same costs. */
    StateRun part(int skipped, int newLength, Stencil newStencil) {
        return new StateRun(first + skipped, newLength, newStencil, costs, costStart + skipped, stride);
    }
}
