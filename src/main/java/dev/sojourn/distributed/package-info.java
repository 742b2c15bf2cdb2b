/** One solve on several workers, each of which holds one block of the states. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.distributed;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
