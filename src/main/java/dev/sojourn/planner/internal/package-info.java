/** The statistics of simulation runs. They are not part of the public interface. */
@NullMarked
package dev.sojourn.planner.internal;

import org.jspecify.annotations.NullMarked;
