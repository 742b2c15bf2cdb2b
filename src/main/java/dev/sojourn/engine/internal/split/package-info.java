/** What a process needs to hold one block of a model's states, and to solve it in step with those that hold the others. */
@NullMarked
package dev.sojourn.engine.internal.split;

import org.jspecify.annotations.NullMarked;
