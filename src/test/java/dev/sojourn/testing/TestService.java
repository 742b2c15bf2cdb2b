package dev.sojourn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.service.SojournApplication;
import dev.sojourn.service.web.Idempotency;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The service inside the test's JVM, on a free port and its own database. */
public record TestService(ConfigurableApplicationContext context, TestDatabase database, Api api)
        implements AutoCloseable {
    private static TestService shared;

    /** The service with its default settings, which tests share. */
    public static synchronized TestService shared() {
        if (shared == null) {
            shared = start();
        }
        return shared;
    }

    public static TestService start(String... settings) {
        return on(TestDatabase.create(), settings);
    }

    public static TestService on(TestDatabase database, String... settings) {
        ConfigurableApplicationContext context = SpringApplication.run(
                SojournApplication.class,
                database.arguments(
                        Stream.concat(Stream.of("--server.port=0", "--logging.level.root=warn"), Stream.of(settings))
                                .toArray(String[]::new)));
        return new TestService(
                context,
                database,
                Api.at(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class)));
    }

    /** The setting that gives each of some tenants a key. */
    public static String keys(String... tenants) {
        return Stream.of(tenants)
                .map(TestService::keyEntry)
                .collect(Collectors.joining(",", "--sojourn.security.keys=", ""));
    }

    public static String keyEntry(String tenant) {
        return tenant + ":"
                + HexFormat.of().formatHex(Idempotency.sha256(List.of(("key-of-" + tenant).getBytes(UTF_8))));
    }

    public Api as(String tenant) {
        return api.with("Authorization", "Bearer key-of-" + tenant);
    }

    @Override
    public void close() {
        context.close();
    }
}
