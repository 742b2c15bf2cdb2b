package dev.sojourn.testing;

import dev.sojourn.service.SojournApplication;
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
        TestDatabase database = TestDatabase.create();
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

    @Override
    public void close() {
        context.close();
    }
}
