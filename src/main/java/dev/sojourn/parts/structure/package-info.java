/** Finds the parts of a model, and what links them, from its equations. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.parts.structure;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
