/** Model-checking properties, mapped onto criteria with PRISM's meaning. */
@NullMarked
package dev.sojourn.format.property;

import org.jspecify.annotations.NullMarked;
