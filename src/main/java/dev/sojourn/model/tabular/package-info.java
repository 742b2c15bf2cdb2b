/** Models whose every choice is written out. */
@NullMarked
package dev.sojourn.model.tabular;

import org.jspecify.annotations.NullMarked;
