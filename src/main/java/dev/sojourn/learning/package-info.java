/** Learning a policy from simulated runs, for models whose states cannot be listed. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.learning;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
