/** Takes jobs from the queue and runs them. Every write is fenced by the number of the run. */
@NullMarked
package dev.sojourn.service.worker;

import org.jspecify.annotations.NullMarked;
