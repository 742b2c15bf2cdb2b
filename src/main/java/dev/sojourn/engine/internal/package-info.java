/** Parts of the engine that other packages use. They are not part of the public interface. */
@NullMarked
package dev.sojourn.engine.internal;

import org.jspecify.annotations.NullMarked;
