/** Routing of arrivals to parallel queues (Alexandre, chapter 5). */
@NullMarked
package dev.sojourn.model.routing;

import org.jspecify.annotations.NullMarked;
