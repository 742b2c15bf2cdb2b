package dev.sojourn.service.cluster;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.sql.DataSource;
import org.jgroups.Global;
import org.jgroups.JChannel;
import org.jgroups.protocols.FD_ALL3;
import org.jgroups.protocols.JDBC_PING2;
import org.jgroups.protocols.MERGE3;
import org.jgroups.protocols.TCP;
import org.jgroups.protocols.UNICAST3;
import org.jgroups.protocols.VERIFY_SUSPECT2;
import org.jgroups.protocols.pbcast.GMS;
import org.jgroups.protocols.pbcast.NAKACK2;
import org.jgroups.protocols.pbcast.STABLE;
import org.jgroups.util.DefaultSocketFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** The JGroups stack. It has one TCP port, with mutual TLS, and nothing by multicast. Nothing is made until a worker joins. */
@Configuration(proxyBeanMethods = false)
class ChannelConfiguration {
    /** Further workers on one machine take the next free port. */
    private static final int FURTHER_PORTS = 49;

    private static final int HIGHEST_PORT = 65_535;

    /** A message is held until it is acknowledged, which happens this often. */
    private static final long ACKNOWLEDGE_MILLIS = 100;

    private static final int JOIN_ATTEMPTS = 3;

    @Bean
    @Lazy
    JChannel channel(DataSource dataSource, ClusterCredentials credentials, Settings settings) throws Exception {
        // Sojourn sends only bytes, so no class may be deserialised. JGroups reads this when it first would.
        System.setProperty(Global.DESERIALIZATION_FILTER, "!*");
        long heartbeat = settings.worker().heartbeat().toMillis();
        long silence = settings.worker().longestSilence().toMillis();
        JChannel channel = new JChannel(
                transport(settings.cluster(), credentials.context(), (int) silence),
                discovery(dataSource),
                new MERGE3().setMinInterval(heartbeat).setMaxInterval(2 * heartbeat),
                new FD_ALL3().setInterval(heartbeat).setTimeout(silence),
                new VERIFY_SUSPECT2().setTimeout(heartbeat),
                new NAKACK2().useMcastXmit(false),
                new UNICAST3().setXmitInterval(ACKNOWLEDGE_MILLIS).setConnCloseTimeout(silence),
                new STABLE(),
                new GMS().setMaxJoinAttempts(JOIN_ATTEMPTS).printLocalAddress(false));
        channel.getProtocolStack().getTransport().getDiagnosticsHandler().setEnabled(false);
        return channel;
    }

    private static TCP transport(Settings.ClusterOptions options, SSLContext tls, int silenceMillis) {
        if (options.port() < 0 || options.port() > HIGHEST_PORT) {
            throw new StartupRefusal(
                    "sojourn.cluster.port is " + options.port() + ", which is no port.",
                    "Give one from 1 to 65535, or 0 for any that is free.");
        }
        TCP tcp = new Transport();
        tcp.setBindAddress(address(options.address()));
        tcp.setBindPort(options.port());
        tcp.setPortRange(options.port() == 0 ? 0 : Math.min(FURTHER_PORTS, HIGHEST_PORT - options.port()));
        tcp.tcpNodelay(true).enableSuspectEvents(true).logDetails(false).setPeerAddrReadTimeout(silenceMillis / 4);
        tcp.setSocketFactory(sockets(tls, 2 * silenceMillis));
        return tcp;
    }

    /** The time limit ends a handshake with a frozen process. Between live workers, heartbeats keep it from ever passing. */
    private static DefaultSocketFactory sockets(SSLContext tls, int timeoutMillis) {
        DefaultSocketFactory sockets = new DefaultSocketFactory(tls);
        sockets.setServerSocketConfigurator(socket -> {
            ((SSLServerSocket) socket).setNeedClientAuth(true);
            ((SSLServerSocket) socket).setEnabledProtocols(new String[] {"TLSv1.3"});
        });
        sockets.setSocketConfigurator(socket -> {
            try {
                socket.setSoTimeout(timeoutMillis);
            } catch (SocketException e) {
                throw new UncheckedIOException(e);
            }
        });
        return sockets;
    }

    private static JDBC_PING2 discovery(DataSource dataSource) {
        JDBC_PING2 discovery = new JDBC_PING2()
                .setDataSource(dataSource)
                .setInitializeSql(null)
                .setInsertSingleSql("INSERT INTO cluster_member VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING")
                .setDeleteSingleSql("DELETE FROM cluster_member WHERE address = ?")
                .setClearSql("DELETE FROM cluster_member WHERE cluster = ?")
                .setSelectAllPingdataSql("SELECT address, name, ip, coord FROM cluster_member WHERE cluster = ?");
        // The rows of dead workers are removed, and those of live ones are written again if they go missing.
        discovery.removeAllDataOnViewChange(true).writeDataOnFind(true).registerShutdownHook(false);
        return discovery;
    }

    private static InetAddress address(String given) {
        try {
            InetAddress address = InetAddress.getByName(given);
            if (NetworkInterface.getByInetAddress(address) != null || address.isLoopbackAddress()) {
                return address;
            }
            throw noAddress(given);
        } catch (IOException e) {
            throw noAddress(given);
        }
    }

    private static StartupRefusal noAddress(String given) {
        return new StartupRefusal(
                "sojourn.cluster.address is " + quote(given) + ", which is not one address of this machine.",
                "Give the address, or the host name, at which the other workers reach this one.");
    }
}
