/** Models in the array shapes of the MDP toolboxes. */
@NullMarked
package dev.sojourn.model.arrays;

import org.jspecify.annotations.NullMarked;
