package dev.sojourn.testing;

import dev.sojourn.service.database.EmbeddedDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One real PostgreSQL for a whole run: in a container where Docker runs, and the embedded server elsewhere. */
public record TestDatabase(String url, String user, String password) {
    private static final AtomicInteger CREATED = new AtomicInteger();
    private static final TestDatabase SERVER = start();

    /** An empty database of the caller's own. */
    public static TestDatabase create() {
        String name = "test" + CREATED.incrementAndGet();
        SERVER.jdbc().sql("CREATE DATABASE " + name).update();
        return new TestDatabase(SERVER.url.replaceFirst("/\\w+(\\?.*)?$", "/" + name), SERVER.user, SERVER.password);
    }

    private static TestDatabase start() {
        if (DockerClientFactory.instance().isDockerAvailable()) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:18-alpine");
            container.start();
            return new TestDatabase(container.getJdbcUrl(), container.getUsername(), container.getPassword());
        }
        try {
            Path folder = Files.createTempDirectory("sojourn-test");
            EmbeddedDatabase embedded = new EmbeddedDatabase(folder);
            // These handlers run after the services that use the database have closed.
            SpringApplication.getShutdownHandlers().add(() -> {
                try {
                    embedded.close();
                    FileSystemUtils.deleteRecursively(folder);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            return of(embedded);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static TestDatabase of(EmbeddedDatabase embedded) {
        return new TestDatabase(embedded.url(), EmbeddedDatabase.USER, embedded.password());
    }

    public JdbcClient jdbc() {
        return JdbcClient.create(new DriverManagerDataSource(url, user, password));
    }

    /** The arguments that point a service at this database, followed by others. */
    public String[] arguments(String... others) {
        return Stream.concat(
                        Stream.of(
                                "--spring.datasource.url=" + url,
                                "--spring.datasource.username=" + user,
                                "--spring.datasource.password=" + password),
                        Stream.of(others))
                .toArray(String[]::new);
    }
}
