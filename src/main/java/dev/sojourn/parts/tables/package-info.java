/** Lists each part by itself, with what its choices use of every link. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.parts.tables;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
