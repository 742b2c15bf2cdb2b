package dev.sojourn.service.job;

import dev.sojourn.input.Union;

/** Short jobs have their own queue and threads, so that they never wait for a long one. */
public enum Lane {
    SHORT,
    LONG;

    /** The table of the lane's tickets, and the topic on which new ones are announced. */
    public String table() {
        return "ticket_" + Union.tagOf(this);
    }
}
