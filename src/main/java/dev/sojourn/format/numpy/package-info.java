/** Models as NumPy's arrays and SciPy's sparse matrices. */
@NullMarked
package dev.sojourn.format.numpy;

import org.jspecify.annotations.NullMarked;
