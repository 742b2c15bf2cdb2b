/** Production of several items on a machine that is dear to switch (Arruda, chapters 3 and 4). */
@NullMarked
package dev.sojourn.model.setup;

import org.jspecify.annotations.NullMarked;
