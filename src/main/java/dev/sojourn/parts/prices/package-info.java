/** Searches for the prices of the links, and proves the bound that they give. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.parts.prices;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
