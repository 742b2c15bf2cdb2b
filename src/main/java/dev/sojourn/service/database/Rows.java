package dev.sojourn.service.database;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Json;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/** Reads the kinds of column that JDBC has no getter for. */
public final class Rows {
    private Rows() {}

    public static <T> @Nullable T json(ResultSet row, String column, Class<T> type) throws SQLException {
        String text = row.getString(column);
        return text == null ? null : Json.read(text, type);
    }

    public static <T> T required(ResultSet row, String column, Class<T> type) throws SQLException {
        return requireNonNull(json(row, column, type), column);
    }

    public static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    public static <E extends Enum<E>> E constant(ResultSet row, String column, Class<E> type) throws SQLException {
        return Json.MAPPER.convertValue(row.getString(column), type);
    }
}
