package dev.sojourn.service.database;

import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.Set;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;

/** Tells a database that is away, and will be back, from a statement that is wrong. */
public final class Outage {
    /** The SQLSTATE classes for a lost connection, a lack of resources, and a server that is stopping or starting. */
    private static final Set<String> CLASSES = Set.of("08", "53", "57");

    /** A write was refused by a server that has become a standby. */
    private static final String READ_ONLY = "25006";

    private Outage() {}

    /** Makes the pool drop a connection to a standby, so that its next one finds the new primary. Named in {@code application.yaml}. */
    public static final class Eviction implements SQLExceptionOverride {
        @java.lang.Override
        public Override adjudicate(SQLException failure) {
            return READ_ONLY.equals(failure.getSQLState()) ? Override.MUST_EVICT : Override.CONTINUE_EVICT;
        }
    }

    public static boolean caused(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLTransientException
                    || cause instanceof DataAccessResourceFailureException
                    || cause instanceof CannotCreateTransactionException
                    || cause instanceof TransactionSystemException
                    || (cause instanceof SQLException sql
                            && sql.getSQLState() != null
                            && (CLASSES.contains(sql.getSQLState().substring(0, 2))
                                    || sql.getSQLState().equals(READ_ONLY)))) {
                return true;
            }
        }
        return false;
    }
}
