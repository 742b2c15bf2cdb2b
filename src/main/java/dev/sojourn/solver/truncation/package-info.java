/** Truncation: solving the part of a model where its time is spent, and proving bounds for the whole. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.solver.truncation;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
