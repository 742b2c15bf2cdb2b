/** JSON and YAML. */
@NullMarked
package dev.sojourn.format.document;

import org.jspecify.annotations.NullMarked;
