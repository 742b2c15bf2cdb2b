/** Tables as people save them: transitions, and patient records. */
@NullMarked
package dev.sojourn.format.sheet;

import org.jspecify.annotations.NullMarked;
