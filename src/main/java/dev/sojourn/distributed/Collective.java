package dev.sojourn.distributed;

import dev.sojourn.input.Fault;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Operations that all peers call together, in the same order. Each gives every peer the same bits, so peers that decide
 * by those alone stay in step without a master. For one thread.
 */
public final class Collective {
    private static final byte NUMBERS = 0;
    private static final byte CONCLUSION = 1;

    /** The reasons that can be voted for. A later one overrules an earlier one. */
    private static final List<StopReason> REASONS = List.of(StopReason.TIME_LIMIT, StopReason.CANCELLED);

    private static final int NO_REASON = -1;

    private final Peers peers;
    private final byte[] @Nullable [] conclusions;
    private @Nullable Run run;
    private long exchangeNanos;

    /** The {@link Progress} of a run that has peers. */
    public interface Source {
        @Nullable
        Collective collective();
    }

    /** A peer has left the work that this one is still in. */
    private static final class Diverted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Diverted() {
            super("The peers are out of step.");
        }
    }

    public Collective(Peers peers) {
        this.peers = peers;
        this.conclusions = new byte[peers.size()][];
    }

    public static Optional<Collective> of(Run run) {
        return Optional.ofNullable(run.progress() instanceof Source source ? source.collective() : null);
    }

    public int rank() {
        return peers.rank();
    }

    public int size() {
        return peers.size();
    }

    /** The time spent in sending, and in waiting for peers. */
    public double exchangeSeconds() {
        return exchangeNanos / 1e9;
    }

    /** Makes each {@link #gather} carry a vote on whether the run must stop, so that all peers stop at one point. */
    public void keepInStep(Run shared) {
        run = shared;
        shared.agree(null);
    }

    /** The numbers of every peer, by rank. */
    public double[][] gather(double... own) {
        StopReason wish = run == null ? null : run.ownInterruption();
        double[] voting = Arrays.copyOf(own, own.length + 1);
        voting[own.length] = wish == null ? NO_REASON : REASONS.indexOf(wish);
        others().forEach(peer -> send(peer, voting.length, numbers -> numbers.put(voting)));
        double[][] all = new double[size()][own.length];
        int reason = NO_REASON;
        for (int peer = 0; peer < size(); peer++) {
            DoubleBuffer numbers = peer == rank() ? DoubleBuffer.wrap(voting) : receive(peer);
            reason = Math.max(reason, (int) numbers.get(all[peer]).get());
        }
        if (run != null && reason != NO_REASON) {
            run.agree(REASONS.get(reason));
        }
        return all;
    }

    /** Combines the peers' numbers place by place, in the order of their ranks. */
    public double[] reduce(DoubleBinaryOperator operator, double... own) {
        double[][] all = gather(own);
        return IntStream.range(0, own.length)
                .mapToDouble(place -> Arrays.stream(all)
                        .mapToDouble(numbers -> numbers[place])
                        .reduce(operator)
                        .orElseThrow())
                .toArray();
    }

    public boolean all(boolean own) {
        return reduce(Math::min, own ? 1 : 0)[0] == 1;
    }

    /** Runs work that uses these operations. If any peer refuses its input, at whatever point, all do. */
    public <T> T together(Supplier<T> work) {
        T result = null;
        try {
            result = work.get();
        } catch (InvalidInputException refusal) {
            conclude(refusal.faults());
            throw refusal;
        } catch (Diverted diverted) {
            throwIfAny(conclude(List.of()));
            throw diverted;
        }
        throwIfAny(conclude(List.of()));
        return result;
    }

    /** Passes over what the peers sent for steps that will not be taken, and returns the first refusal among theirs. */
    private List<Fault> conclude(List<Fault> own) {
        byte[] text = Json.MAPPER.writeValueAsBytes(own);
        others().forEach(peer -> peers.send(
                peer,
                ByteBuffer.allocate(1 + text.length).put(CONCLUSION).put(text).array()));
        others().forEach(peer -> {
            while (conclusions[peer] == null) {
                next(peer);
            }
        });
        List<Fault> first = Arrays.stream(conclusions)
                .filter(Objects::nonNull)
                .map(message -> List.of(Json.MAPPER.readValue(message, 1, message.length - 1, Fault[].class)))
                .filter(faults -> !faults.isEmpty())
                .findFirst()
                .orElse(List.of());
        Arrays.fill(conclusions, null);
        return first;
    }

    private static void throwIfAny(List<Fault> faults) {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
    }

    IntStream others() {
        return IntStream.range(0, size()).filter(peer -> peer != rank());
    }

    /** Sends one peer so many numbers, which {@code fill} writes. */
    void send(int to, int count, Consumer<DoubleBuffer> fill) {
        long began = System.nanoTime();
        ByteBuffer message = ByteBuffer.allocate(1 + Double.BYTES * count).put(NUMBERS);
        fill.accept(message.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer());
        peers.send(to, message.array());
        exchangeNanos += System.nanoTime() - began;
    }

    DoubleBuffer receive(int from) {
        byte[] message = next(from);
        if (message[0] == CONCLUSION) {
            throw new Diverted();
        }
        return ByteBuffer.wrap(message)
                .position(1)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
    }

    private byte[] next(int from) {
        long began = System.nanoTime();
        byte[] message = peers.receive(from);
        exchangeNanos += System.nanoTime() - began;
        if (message[0] == CONCLUSION) {
            conclusions[from] = message;
        }
        return message;
    }
}
