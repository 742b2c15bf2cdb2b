/** A policy that is a function of the state: its parts, its stored form, and how it decides. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.learning.policy;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
