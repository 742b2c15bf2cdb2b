/** A pool of servers that are switched on and off, with service in hidden phases (Carvalho and Rodrigues). */
@NullMarked
package dev.sojourn.model.pool;

import org.jspecify.annotations.NullMarked;
