package dev.sojourn.service.database;

import dev.sojourn.service.StartupRefusal;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;

/**
 * A real PostgreSQL in a folder, with durable writes, reachable on loopback alone and with a generated password. It
 * is started here and not by the library that supplies its programs, whose defaults suit data that is thrown away.
 */
public final class EmbeddedDatabase implements AutoCloseable {
    public static final String USER = "sojourn";

    private final Path folder;
    private final Path cluster;
    private final FileChannel lock;
    private final PostgresBinaries binaries;
    private final String password;
    private final int port;

    public EmbeddedDatabase(Path dataDir) throws IOException {
        folder = Files.createDirectories(dataDir).toRealPath();
        cluster = folder.resolve("cluster");
        lock = lock(folder);
        binaries = new PostgresBinaries(folder);
        Path secret = folder.resolve("password");
        if (!Files.isDirectory(cluster)) {
            initialise(secret);
        }
        password = Files.readString(secret).strip();
        stopOrphan();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        start();
    }

    private static FileChannel lock(Path folder) throws IOException {
        FileChannel channel =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new StartupRefusal(
                    "Another Sojourn is running on the data directory " + folder + ".",
                    "Stop it, or give this one its own --sojourn.data-dir. To share data, point both at one spring.datasource.url.");
        }
        return channel;
    }

    /** Works in another folder and renames it, so that an interrupted first start leaves nothing half made. */
    private void initialise(Path secret) throws IOException {
        byte[] random = new byte[24];
        new SecureRandom().nextBytes(random);
        // A temporary file is created readable by its owner alone.
        Path draft = Files.writeString(
                Files.createTempFile(folder, "password", null), HexFormat.of().formatHex(random));
        Files.move(draft, secret, StandardCopyOption.REPLACE_EXISTING);
        Path partial = Files.createTempDirectory(folder, "initialising");
        binaries.run(
                "initdb",
                "--pgdata=" + partial,
                "--username=" + USER,
                "--pwfile=" + secret,
                "--auth=scram-sha-256",
                "--locale=C",
                "--encoding=UTF8");
        Files.writeString(partial.resolve("postgresql.conf"), """
                listen_addresses = '127.0.0.1'
                unix_socket_directories = ''
                fsync = on
                synchronous_commit = on
                """, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
        Files.move(partial, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    /** A killed JVM leaves its server running. The recorded id may since have gone to another process, so it is checked. */
    private void stopOrphan() throws IOException {
        Path record = cluster.resolve("postmaster.pid");
        if (!Files.exists(record)) {
            return;
        }
        boolean ours = Files.readAllLines(record, StandardCharsets.ISO_8859_1).stream()
                .limit(1)
                .filter(line -> line.matches("\\d{1,18}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)).stream())
                .flatMap(process -> process.info().command().stream())
                .anyMatch(program -> Path.of(program).startsWith(folder));
        if (ours) {
            stop();
        }
        Files.deleteIfExists(record);
    }

    public void start() throws IOException {
        binaries.run(
                "pg_ctl",
                "start",
                "--wait",
                "--timeout=300",
                "--pgdata=" + cluster,
                "--log=" + folder.resolve("postgres.log"),
                "--options=-p " + port);
    }

    public void stop() throws IOException {
        binaries.run("pg_ctl", "stop", "--wait", "--mode=fast", "--pgdata=" + cluster);
    }

    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public String password() {
        return password;
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            stop();
        }
    }
}
