/** Simulated runs of many trial policies on the same random numbers. They guide a search, and measure nothing. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.learning.runs;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
