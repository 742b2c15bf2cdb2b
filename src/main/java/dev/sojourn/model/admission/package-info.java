/** Elective admissions to a hospital (Nunes, chapters 2 and 4). */
@NullMarked
package dev.sojourn.model.admission;

import org.jspecify.annotations.NullMarked;
