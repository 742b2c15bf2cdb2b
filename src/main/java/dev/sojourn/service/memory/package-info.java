/** The heap that jobs and large requests share. */
@NullMarked
package dev.sojourn.service.memory;

import org.jspecify.annotations.NullMarked;
