package dev.sojourn.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Limits and trees on lost sales with a lead time of 6, and lookups under a published name. */
final class DecisionSuite {
    private static final String LOST_SALES = """
        {kind: factored, constants: {position: stock + due1 + due2 + due3 + due4 + due5},
         variables: {stock: {min: 0, max: 40}, due1: {min: 0, max: 7}, due2: {min: 0, max: 7}, due3: {min: 0, max: 7},
                     due4: {min: 0, max: 7}, due5: {min: 0, max: 7}},
         decisions: {order: {min: 0, max: "max(0, min(7, 40 - position))"}}, random: {demand: {poisson: 5}},
         cost: "max(stock - demand, 0) + 4 * max(demand - stock, 0)", measures: {lost: "max(demand - stock, 0)"},
         next: {stock: "min(max(stock - demand, 0) + due1, 40)", due1: due2, due2: due3, due3: due4, due4: due5, due5: order}}""";

    private static final String LOOKUP =
            "{\"states\": [{\"stock\": %d, \"due1\": 4, \"due2\": 5, \"due3\": 4, \"due4\": 5, \"due5\": 4}]}";
    private static final int CLIENTS = 5;
    private static final int LOOKUPS = 30_000;

    private DecisionSuite() {}

    static void run() throws Exception {
        Report.header("Lost sales, 1,343,488 states", "Build and solve, s", "Plain solves", "Value");
        double plain = Trial.of(LOST_SALES, "measures: false").total();
        for (String fields : List.of(
                "measures: false", "constraints: [{measure: lost, atMost: 0.5}]", "task: explain, maxLeaves: 3")) {
            Trial trial = Trial.of(LOST_SALES, fields);
            Report.row(
                    "`" + fields + "`",
                    trial.total(),
                    trial.total() / plain,
                    trial.result().value());
        }
        try (TestService service = TestService.start()) {
            Api api = service.api();
            String job = api.submit(LOST_SALES, "measures: false");
            api.finish(job);
            api.put("/v1/policies/orders", "{jobId: " + job + "}");
            int port = URI.create(api.base()).getPort();
            for (int warming = 0; warming < 4; warming++) {
                perSecond(port);
            }
            Report.header(
                    "Named lookups", "Median, ms", "99th percentile, ms", "Per second, from " + CLIENTS + " clients");
            double[] times = lookUp(port, 2000);
            Report.row("One state each", Report.median(times), Report.quantile(times, 0.99), perSecond(port));
        }
    }

    private static double perSecond(int port) {
        return LOOKUPS
                / Report.seconds(() -> Stream.generate(() -> CompletableFuture.runAsync(
                                () -> lookUp(port, LOOKUPS / CLIENTS), work -> new Thread(work).start()))
                        .limit(CLIENTS)
                        .toList()
                        .forEach(CompletableFuture::join));
    }

    /** The clients share the service's cores, so they use the lightest connection that the JDK has. */
    private static double[] lookUp(int port, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> 1000
                        * Report.seconds(() -> {
                            try {
                                URLConnection call = URI.create(
                                                "http://127.0.0.1:" + port + "/v1/policies/orders/lookup")
                                        .toURL()
                                        .openConnection();
                                call.setDoOutput(true);
                                call.setRequestProperty("Content-Type", "application/json");
                                call.getOutputStream()
                                        .write(LOOKUP.formatted(i % 41).getBytes(UTF_8));
                                try (InputStream reply = call.getInputStream()) {
                                    reply.readAllBytes();
                                }
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        }))
                .toArray();
    }
}
