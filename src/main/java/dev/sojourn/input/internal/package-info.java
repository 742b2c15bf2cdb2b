/** Helpers for reading input that other packages share. They are not part of the public interface. */
@NullMarked
package dev.sojourn.input.internal;

import org.jspecify.annotations.NullMarked;
