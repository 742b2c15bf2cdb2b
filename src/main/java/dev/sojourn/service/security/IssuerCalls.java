package dev.sojourn.service.security;

import dev.sojourn.input.Either;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.web.client.RestOperations;
import org.springframework.web.client.RestTemplate;

/**
 * Lets each address of the issuer be asked once in a while, and repeats its answer in between. Any caller can send a
 * token with an unknown key id, and each of those would otherwise fetch the key set again.
 */
final class IssuerCalls implements ClientHttpRequestInterceptor {
    private static final Duration BETWEEN_CALLS = Duration.ofSeconds(10);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final int LONGEST_REPLY = 1 << 20;

    private final Map<URI, Call> last = new HashMap<>();

    private record Call(long nanos, Either<Reply, IOException> outcome) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Reply(HttpStatusCode getStatusCode, String getStatusText, HttpHeaders getHeaders, byte[] body)
            implements ClientHttpResponse {
        @Override
        public InputStream getBody() {
            return new ByteArrayInputStream(body);
        }

        @Override
        public void close() {}
    }

    static RestOperations client() {
        SimpleClientHttpRequestFactory requests = new SimpleClientHttpRequestFactory();
        requests.setConnectTimeout(PATIENCE);
        requests.setReadTimeout(PATIENCE);
        RestTemplate client = new RestTemplate(requests);
        client.getInterceptors().add(new IssuerCalls());
        return client;
    }

    @Override
    public synchronized ClientHttpResponse intercept(
            HttpRequest request, byte[] body, ClientHttpRequestExecution execution) throws IOException {
        Call call = last.get(request.getURI());
        if (call == null || System.nanoTime() - call.nanos() > BETWEEN_CALLS.toNanos()) {
            try (ClientHttpResponse reply = execution.execute(request, body)) {
                call = new Call(
                        System.nanoTime(),
                        Either.ofFirst(new Reply(
                                reply.getStatusCode(),
                                reply.getStatusText(),
                                reply.getHeaders(),
                                reply.getBody().readNBytes(LONGEST_REPLY))));
            } catch (IOException e) {
                call = new Call(System.nanoTime(), Either.ofSecond(e));
            }
            last.put(request.getURI(), call);
        }
        Reply reply = call.outcome().first();
        if (reply == null) {
            throw new IOException(call.outcome().second());
        }
        return reply;
    }
}
