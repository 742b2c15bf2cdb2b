/** Models listed transition by transition: the explicit files of PRISM and Storm, and DRN. */
@NullMarked
package dev.sojourn.format.explicit;

import org.jspecify.annotations.NullMarked;
