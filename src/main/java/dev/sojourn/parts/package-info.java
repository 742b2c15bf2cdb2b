/** Bounds the optimum of a model that is made of small parts with thin links, and finds a policy from their values. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.parts;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
