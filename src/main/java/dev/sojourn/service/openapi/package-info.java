/** The OpenAPI document. Its schemas come from the same records that requests are bound to. */
@NullMarked
package dev.sojourn.service.openapi;

import org.jspecify.annotations.NullMarked;
