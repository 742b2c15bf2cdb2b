/** Stored models, and the lists of what the service offers. */
@NullMarked
package dev.sojourn.service.catalog;

import org.jspecify.annotations.NullMarked;
