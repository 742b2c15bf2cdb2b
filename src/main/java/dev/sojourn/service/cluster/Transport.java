package dev.sojourn.service.cluster;

import java.io.Closeable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jgroups.Address;
import org.jgroups.PhysicalAddress;
import org.jgroups.conf.ClassConfigurator;
import org.jgroups.logging.LogFactory;
import org.jgroups.protocols.TCP;
import org.jgroups.util.Util;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * JGroups' TCP, kept from ever waiting for a frozen peer. Such a peer still accepts connections and fills its socket, and one
 * thread that waited for it would hold up the heartbeats to all the others.
 */
final class Transport extends TCP {
    private static final Logger LOG = LoggerFactory.getLogger(Transport.class);

    private final Set<Address> connecting = ConcurrentHashMap.newKeySet();
    private final Set<Address> unreachable = ConcurrentHashMap.newKeySet();

    Transport() {
        setId(ClassConfigurator.getProtocolId(TCP.class));
        nonBlockingSends(true);
    }

    /** Connections report an error whenever both ends close at once, so they get a logger of their own, which is off. */
    @Override
    public void start() throws Exception {
        super.start();
        srv.log(LogFactory.getLog(srv.getClass()));
    }

    /** A handshake is made on another thread. What is sent meanwhile is dropped, and the protocols above send it again. */
    @Override
    public void send(Address peer, byte[] data, int offset, int length) throws Exception {
        if (srv.connectionEstablishedTo(peer)) {
            super.send(peer, data, offset, length);
        } else if (connecting.add(peer)) {
            byte[] first = Arrays.copyOfRange(data, offset, offset + length);
            Thread thread = getThreadFactory().newThread(() -> connect(peer, first), "connect");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void connect(Address peer, byte[] first) {
        try {
            super.send(peer, first, 0, first.length);
            unreachable.remove(peer);
        } catch (Exception e) {
            if (unreachable.add(peer)) {
                LOG.warn("The worker at {} cannot be reached: {}", peer, e.toString());
            }
        } finally {
            connecting.remove(peer);
        }
    }

    /** A member that has left gets no goodbye, which might never fit into its socket. */
    @Override
    public void retainAll(Collection<Address> members) {
        srv.forAllConnections((peer, connection) -> {
            if (!members.contains(peer) && !is_member.test((PhysicalAddress) peer)) {
                Util.close((Closeable) () -> connection.close(false));
            }
        });
        super.retainAll(members);
    }
}
