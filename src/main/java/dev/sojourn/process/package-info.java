/** A model as the exact methods see it: one immutable value, from which other forms are derived. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.process;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
