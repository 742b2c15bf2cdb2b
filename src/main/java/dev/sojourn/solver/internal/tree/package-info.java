/** Explaining a policy as a small decision tree, whose own cost is then proven. */
@NullMarked
package dev.sojourn.solver.internal.tree;

import org.jspecify.annotations.NullMarked;
