/** Names that released signatures mention. They are deprecated, and no new code belongs here. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.engine.internal.split;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
