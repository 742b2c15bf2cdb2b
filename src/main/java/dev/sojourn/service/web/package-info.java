/** What every route shares: bodies, errors, paging, idempotency and the caller. */
@NullMarked
package dev.sojourn.service.web;

import org.jspecify.annotations.NullMarked;
