/** Make-to-stock production of several products on one machine (Alexandre, chapter 4). */
@NullMarked
package dev.sojourn.model.inventory;

import org.jspecify.annotations.NullMarked;
