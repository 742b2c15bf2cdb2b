/** Explaining a policy as a small decision tree, whose own cost is then proven. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.solver.tree;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
