package dev.sojourn.mdp;

import java.util.function.BiConsumer;

/** A solved policy, as its model sees it when it draws conclusions of its own. For one thread. */
public interface Review {
    Criterion criterion();

    /** Passes on the states that the policy covers, with their actions. A method may leave out those never visited. */
    void forEach(BiConsumer<int[], int[]> visitor);

    Notes notes();
}
