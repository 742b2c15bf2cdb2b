package dev.sojourn.learning;

/**
 * One way to build a policy. Which suits a model is found by trying each for a while.
 *
 * @param corrects whether the network adds to a rule's action
 * @param share where in its range a quantity starts, if it does not
 * @param gated whether further outputs can switch decisions off, as a fixed charge for an order calls for
 * @param shared whether the members of a family of decisions share their weights
 * @param busy whether a server that has work must do some. Such a network is nearly linear, in the roots of the queues.
 */
record Recipe(boolean corrects, double share, boolean gated, boolean shared, boolean busy) {
    static Recipe plain(double share, boolean shared) {
        return new Recipe(false, share, false, shared, false);
    }

    String describe() {
        return (corrects ? "A network that corrects a rule" : "A network")
                + (shared ? ", shared by the members of a family" : "")
                + (gated ? ", with switches" : "")
                + (busy ? ", which leaves no server idle" : "")
                + ".";
    }
}
