package dev.sojourn.service.cluster;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Json;
import dev.sojourn.service.StartupRefusal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.JChannel;
import org.jgroups.MergeView;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.View;
import org.jgroups.blocks.MessageDispatcher;
import org.jgroups.blocks.RequestOptions;
import org.jgroups.blocks.ResponseMode;
import org.jgroups.util.RspList;
import org.jgroups.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** This worker's place in the cluster. It asks the others what they can offer, invites them to jobs, and routes their messages. */
@Component
public class Cluster {
    private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
    private static final long SURVEY_MILLIS = 1000;
    private static final long INVITATION_MILLIS = 5000;

    private final ObjectProvider<JChannel> channels;
    private final Map<WorkerGroup.Key, WorkerGroup> groups = new ConcurrentHashMap<>();
    private volatile @Nullable MessageDispatcher dispatcher;

    /** What a worker has for a job: its pool of memory, and how much of that is free. */
    public record Offer(String worker, long pool, long free) {}

    /** A leader's call to share a job. The workers stand by rank, the leader first. */
    public record Invitation(WorkerGroup.Key key, List<String> workers, long memoryEach) {}

    /** What answers the other workers on this one. */
    public interface Host {
        /** Empty once this worker is leaving. */
        Optional<Offer> offer();

        /** Starts this worker's part, and returns true; or returns false at once. */
        boolean accept(Invitation invitation);
    }

    /** The first byte of a message says which of these it is. */
    private static final byte SURVEY = 0;

    private static final byte INVITATION = 1;
    static final byte DATA = 2;
    static final byte FAREWELL = 3;

    Cluster(ObjectProvider<JChannel> channels) {
        this.channels = channels;
    }

    public void join(Host host) {
        JChannel channel = channels.getObject();
        MessageDispatcher joining = new MessageDispatcher(channel, message -> handle(message, host));
        joining.setReceiver(new Receiver() {
            @Override
            public void viewAccepted(View view) {
                LOG.info("Workers in the cluster: {}", view.size());
                List<View> parts = view instanceof MergeView merged ? merged.getSubgroups() : List.of(view);
                groups.values().forEach(group -> group.see(parts));
            }
        });
        try {
            channel.connect("sojourn");
        } catch (Exception e) {
            throw new StartupRefusal(
                    "This worker could not join the cluster: " + e.getMessage(),
                    "Check sojourn.cluster.address, and that sojourn.cluster.port is free.");
        }
        dispatcher = joining;
        LOG.info(
                "Listening for workers at {}",
                channel.getProtocolStack().getTransport().localPhysicalAddress());
    }

    public void leave() {
        JChannel channel = channel();
        dispatcher = null;
        channel.close();
    }

    public boolean isJoined() {
        return dispatcher != null;
    }

    /** The number of workers in this one's view, itself included. */
    public int size() {
        MessageDispatcher joined = dispatcher;
        View view = joined == null ? null : joined.getChannel().getView();
        return view == null ? 0 : view.size();
    }

    /** This worker's name, which no other process has had. */
    public String self() {
        return ((UUID) channel().getAddress()).toStringLong();
    }

    /** The offers of the workers that answer promptly, this one among them. */
    public List<Offer> survey() {
        return ask(channel().getView().getMembers(), SURVEY, "", SURVEY_MILLIS).stream()
                .map(reply -> Json.MAPPER.readValue(reply, Offer.class))
                .toList();
    }

    /** Whether all the others have accepted. */
    public boolean invite(Invitation invitation) {
        List<Address> others =
                addresses(invitation).subList(1, invitation.workers().size());
        return ask(others, INVITATION, invitation, INVITATION_MILLIS).size() == others.size();
    }

    /** From now on, this worker takes the messages of the invitation's group. */
    public WorkerGroup enter(Invitation invitation) {
        List<Address> members = addresses(invitation);
        WorkerGroup group = new WorkerGroup(
                this, invitation.key(), members, members.indexOf(channel().getAddress()));
        groups.put(invitation.key(), group);
        group.see(List.of(channel().getView()));
        return group;
    }

    void forget(WorkerGroup.Key key) {
        groups.remove(key);
    }

    private static List<Address> addresses(Invitation invitation) {
        return invitation.workers().stream().<Address>map(UUID::fromString).toList();
    }

    private JChannel channel() {
        return requireNonNull(dispatcher).getChannel();
    }

    /** Questions pass the data that is on its way. */
    private List<byte[]> ask(List<Address> workers, byte kind, Object question, long millis) {
        byte[] text = Json.MAPPER.writeValueAsBytes(question);
        byte[] message =
                ByteBuffer.allocate(1 + text.length).put(kind).put(text).array();
        return call(workers, message, new RequestOptions(ResponseMode.GET_ALL, millis).flags(Message.Flag.OOB));
    }

    /** The replies, of those that gave one in time. A message that could not be sent is one without a reply. */
    List<byte[]> call(List<Address> workers, byte[] message, RequestOptions options) {
        try {
            RspList<byte[]> replies = workers.isEmpty()
                    ? null
                    : requireNonNull(dispatcher)
                            .castMessage(workers, new BytesMessage(null, message), options.anycasting(true));
            return replies == null ? List.of() : replies.getResults();
        } catch (Exception e) {
            LOG.warn("A message to other workers was not sent: {}", e.toString());
            return List.of();
        }
    }

    private byte @Nullable [] handle(Message message, Host host) {
        ByteBuffer bytes = ByteBuffer.wrap(message.getArray(), message.getOffset(), message.getLength());
        byte kind = bytes.get();
        if (!isJoined()) {
            return null;
        } else if (kind == SURVEY) {
            return host.offer().map(Json.MAPPER::writeValueAsBytes).orElse(null);
        } else if (kind == INVITATION) {
            Invitation invitation =
                    Json.MAPPER.readValue(bytes.array(), bytes.position(), bytes.remaining(), Invitation.class);
            return host.accept(invitation) ? new byte[] {1} : null;
        }
        WorkerGroup group = groups.get(WorkerGroup.Key.read(bytes));
        if (group != null) {
            group.hear(message.getSrc(), kind, bytes);
        }
        return null;
    }
}
