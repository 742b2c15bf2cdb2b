package dev.sojourn.service.cluster;

import static java.util.Objects.requireNonNull;

import dev.sojourn.distributed.Peers;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgroups.Address;
import org.jgroups.View;
import org.jgroups.blocks.RequestOptions;
import org.jgroups.blocks.ResponseMode;
import org.jspecify.annotations.Nullable;

/**
 * The workers that share one run of a job, as one of them sees them. Rank 0 is the leader, which holds the job's ticket. A
 * group is never mended: once a member is lost, all stop, and the job's next run gathers another.
 */
public final class WorkerGroup implements Peers, AutoCloseable {
    private static final long POLL_MILLIS = 50;
    private static final long FAREWELL_MILLIS = 2000;

    /** Stands in an inbox after a member's last message. */
    private static final byte[] END = new byte[0];

    private final Cluster cluster;
    private final Key key;
    private final int rank;
    private final List<Member> members;
    private volatile boolean lostMember;
    private volatile boolean unfinished;
    private volatile BooleanSupplier abandoned = () -> false;
    private boolean hasLeft;

    /** The run that a group belongs to. Messages carry it, so those of an earlier run reach nobody. */
    public record Key(UUID job, int run) {
        static final int BYTES = 2 * Long.BYTES + Integer.BYTES;

        static Key read(ByteBuffer bytes) {
            return new Key(new UUID(bytes.getLong(), bytes.getLong()), bytes.getInt());
        }

        void write(ByteBuffer bytes) {
            bytes.putLong(job.getMostSignificantBits())
                    .putLong(job.getLeastSignificantBits())
                    .putInt(run);
        }
    }

    /** A message that was waited for will never come. */
    public static final class Broken extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Broken() {
            super("Another worker has left the job.", null, false, false);
        }
    }

    private static final class Member {
        final Address address;
        final BlockingQueue<byte[]> inbox = new LinkedBlockingQueue<>();
        final AtomicLong heard = new AtomicLong();
        long sent;
        volatile byte @Nullable [] report;

        Member(Address address) {
            this.address = address;
        }
    }

    WorkerGroup(Cluster cluster, Key key, List<Address> addresses, int rank) {
        this.cluster = cluster;
        this.key = key;
        this.rank = rank;
        this.members = addresses.stream().map(Member::new).toList();
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return members.size();
    }

    /** No wait goes on once this holds. */
    public void abandonWhen(BooleanSupplier condition) {
        abandoned = condition;
    }

    /** Whether a member has died, frozen, or been cut off. */
    public boolean hasLostMember() {
        return lostMember;
    }

    /** Whether some member will not do its whole part, so that there is no use in finishing this one's. */
    public boolean isBroken() {
        return lostMember || unfinished;
    }

    @Override
    public void send(int to, byte[] message) {
        Member member = members.get(to);
        cluster.call(List.of(member.address), envelope(Cluster.DATA, member.sent++, message), RequestOptions.ASYNC());
    }

    @Override
    public byte[] receive(int from) {
        byte[] message = next(members.get(from));
        if (message.length == 0) {
            throw new Broken();
        }
        return message;
    }

    private byte[] next(Member member) {
        try {
            while (!lostMember && !abandoned.getAsBoolean()) {
                byte[] message = member.inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (message != null) {
                    return message;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Broken();
    }

    /** Tells the others how this member's part ended, and waits briefly until they have heard. */
    public void leave(boolean finished, byte[] report) {
        hasLeft = true;
        cluster.call(
                others().map(member -> member.address).toList(),
                envelope(Cluster.FAREWELL, finished ? 1 : 0, report),
                new RequestOptions(ResponseMode.GET_ALL, FAREWELL_MILLIS));
    }

    /** Waits for the reports of all the others. */
    public List<byte[]> reports() {
        return others().map(member -> {
                    while (member.report == null) {
                        next(member);
                    }
                    return requireNonNull(member.report);
                })
                .toList();
    }

    private Stream<Member> others() {
        return IntStream.range(0, size()).filter(other -> other != rank).mapToObj(members::get);
    }

    /** The number is the message's place among those to its receiver, or for a report whether the part was finished. */
    private byte[] envelope(byte kind, long number, byte[] message) {
        ByteBuffer bytes = ByteBuffer.allocate(1 + Key.BYTES + Long.BYTES + message.length);
        key.write(bytes.put(kind));
        return bytes.putLong(number).put(message).array();
    }

    /** JGroups drops what was under way to a member that it gave up for a moment. The proof allows no such gap. */
    void hear(Address sender, byte kind, ByteBuffer bytes) {
        long number = bytes.getLong();
        byte[] message = new byte[bytes.remaining()];
        bytes.get(message);
        others().filter(member -> member.address.equals(sender)).forEach(member -> {
            if (kind == Cluster.FAREWELL) {
                member.report = message;
                if (number == 0) {
                    unfinished = true;
                }
                member.inbox.add(END);
            } else if (number == member.heard.getAndIncrement()) {
                member.inbox.add(message);
            } else {
                lostMember = true;
            }
        });
    }

    /** Hears how the cluster stands: in one part, or in several that were apart until just now. */
    void see(List<View> parts) {
        List<Address> staying = members.stream()
                .filter(member -> member.report == null)
                .map(member -> member.address)
                .toList();

        if (parts.stream().noneMatch(part -> part.getMembers().containsAll(staying))) {
            lostMember = true;
        }
    }

    /** A member that goes without a report gives an empty one. */
    @Override
    public void close() {
        if (!hasLeft) {
            leave(false, new byte[0]);
        }
        cluster.forget(key);
    }
}
