package dev.sojourn.engine.internal;

import dev.sojourn.engine.StateIndex;

/** A model that brings the numbering of its states with it. */
public interface Numbered {
    StateIndex index();
}
