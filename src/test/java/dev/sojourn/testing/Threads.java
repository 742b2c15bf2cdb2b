package dev.sojourn.testing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.distributed.Collective;
import dev.sojourn.distributed.Peers;
import dev.sojourn.mdp.Progress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Peers that are threads of this JVM, for testing what they compute apart from how they are connected. */
public final class Threads {
    private Threads() {}

    private record Peer(int rank, int size, Map<List<Integer>, BlockingQueue<byte[]>> queues) implements Peers {
        private BlockingQueue<byte[]> queue(int from, int to) {
            return queues.computeIfAbsent(List.of(from, to), pair -> new LinkedBlockingQueue<>());
        }

        @Override
        public void send(int to, byte[] message) {
            queue(rank, to).add(message);
        }

        @Override
        public byte[] receive(int from) {
            try {
                return requireNonNull(queue(from, rank).poll(60, TimeUnit.SECONDS), "a message from a peer");
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** What each of so many peers made of the same work, by rank. */
    public static <T> List<T> each(int count, Function<Collective, T> work) {
        Map<List<Integer>, BlockingQueue<byte[]>> queues = new ConcurrentHashMap<>();
        List<CompletableFuture<T>> results = IntStream.range(0, count)
                .mapToObj(rank -> CompletableFuture.supplyAsync(
                        () -> work.apply(new Collective(new Peer(rank, count, queues))),
                        task -> new Thread(task).start()))
                .toList();
        return results.stream().map(CompletableFuture::join).toList();
    }

    /** One of many peers, none of which runs. */
    public static Collective oneOf(int rank, int count) {
        return new Collective(new Peer(rank, count, new ConcurrentHashMap<>()));
    }

    /** The progress of a run among peers. */
    public static class Shared implements Progress, Collective.Source {
        private final Collective peers;

        public Shared(Collective peers) {
            this.peers = peers;
        }

        @Override
        public Collective collective() {
            return peers;
        }
    }
}
