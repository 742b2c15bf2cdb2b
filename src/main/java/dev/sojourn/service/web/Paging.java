package dev.sojourn.service.web;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which page of a list is wanted. Lists run from the newest, and a cursor is the position to go on from, so items
 * that are added or deleted meanwhile shift nothing.
 */
public record Paging(long before, int limit) {
    private static final int USUAL = 50;
    private static final int MOST = 500;

    /** An item and its position. */
    public record Placed<T>(long position, T item) {}

    public static Paging of(@Nullable String cursor, @Nullable Integer limit) {
        if (limit != null && (limit < 1 || limit > MOST)) {
            throw Refusal.badParameter("limit", limit.toString(), "Give a number from 1 to " + MOST + ".");
        } else if (cursor != null && !cursor.matches("c[0-9a-z]{1,12}")) {
            throw Refusal.badParameter("cursor", cursor, "Use the 'nextCursor' of the page before.");
        }
        return new Paging(
                cursor == null ? Long.MAX_VALUE : Long.parseLong(cursor.substring(1), 36),
                requireNonNullElse(limit, USUAL));
    }

    /** One more than fits, which shows whether there is another page. */
    public int rowsToFetch() {
        return limit + 1;
    }

    /** A shorter page, if its items would weigh more than this together. It holds at least one. */
    public Paging within(List<Placed<Long>> weights, long heaviest) {
        int count = 0;
        for (long sum = 0; count < Math.min(limit, weights.size()) && sum <= heaviest; count++) {
            sum += weights.get(count).item();
        }
        return new Paging(before, Math.max(1, count));
    }

    public <T, P> P page(List<Placed<T>> rows, BiFunction<List<T>, @Nullable String, P> page) {
        return page.apply(
                rows.stream().limit(limit).map(Placed::item).toList(),
                rows.size() > limit ? "c" + Long.toString(rows.get(limit - 1).position(), 36) : null);
    }
}
