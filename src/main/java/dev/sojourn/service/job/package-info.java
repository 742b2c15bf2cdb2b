/** Jobs as their owners see them: submitting, listing, watching and cancelling. */
@NullMarked
package dev.sojourn.service.job;

import org.jspecify.annotations.NullMarked;
