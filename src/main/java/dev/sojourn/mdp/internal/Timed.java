package dev.sojourn.mdp.internal;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Model;

/** A model whose choices may differ from one stage of a finite horizon to the next. Its own are those of the first. */
public interface Timed {
    boolean changesByStage();

    EnumerableModel atStage(int stage);

    static boolean changes(Model model) {
        return model instanceof Timed timed && timed.changesByStage();
    }

    static EnumerableModel at(EnumerableModel model, int stage) {
        return changes(model) ? ((Timed) model).atStage(stage) : model;
    }
}
