package dev.sojourn.distributed;

/** The processes that solve one model together, as one of them sees them. Each is known by its rank, from 0. */
public interface Peers {
    int rank();

    int size();

    /** Sends a message without waiting for it to be read. Those to one peer arrive in order. */
    void send(int to, byte[] message);

    /** Waits for the next message of a peer. It throws if that will never come. */
    byte[] receive(int from);
}
