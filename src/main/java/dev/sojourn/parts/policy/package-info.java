/** The policy that takes the best action for the sum of the parts' values. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.parts.policy;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
