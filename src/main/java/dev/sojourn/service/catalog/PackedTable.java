package dev.sojourn.service.catalog;

import com.github.luben.zstd.Zstd;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A table of named states as flat binary, which loads several times faster than its text is parsed. It holds nothing
 * that the model's files do not, so a release that changes this layout or what the files mean only raises the version.
 *
 * <p>It is a JSON header, and then for each choice its state, action, payoff, duration or payoff rate, and outcomes.
 */
final class PackedTable implements ChoiceSink {
    static final int VERSION = 1;

    /** Stands in place of a successor at the start of a choice. */
    private static final int CHOICE = -1;

    private static final int BUFFER_BYTES = 1 << 20;
    private static final int LARGEST_RECORD = 32;

    private final List<byte[]> chunks = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private final int[] state = new int[1];

    private int timingAt;

    private record Header(
            List<String> states,
            List<String> actions,
            Objective objective,
            Time time,
            int initial,
            Map<String, byte[]> labels,
            List<String> warnings) {}

    private PackedTable() {}

    /** Whether a model of this kind is all in its table. */
    static boolean takes(String kind) {
        return kind.equals("tabular") || kind.equals("arrays");
    }

    /** The first chunk is the header. No record crosses from one chunk to the next. */
    static List<byte[]> pack(EnumerableModel model) {
        PackedTable packer = new PackedTable();
        List<String> states = ((Names) model.states()).names();
        Map<String, byte[]> labels = new LinkedHashMap<>();
        model.labels()
                .forEach((name, label) -> labels.put(
                        name,
                        IntStream.range(0, states.size())
                                .filter(state -> label.test(new int[] {state}))
                                .collect(BitSet::new, BitSet::set, BitSet::or)
                                .toByteArray()));
        packer.chunks.add(Zstd.compress(
                Json.MAPPER.writeValueAsBytes(new Header(
                        states,
                        ((Names) model.actions()).names(),
                        model.objective(),
                        model.time(),
                        model.initialState()[0],
                        labels,
                        model.warnings())),
                1));
        EnumerableModel.Lister lister = model.lister();
        for (; packer.state[0] < states.size(); packer.state[0]++) {
            lister.list(packer.state, packer);
        }
        packer.flush();
        return packer.chunks;
    }

    @Override
    public boolean choice(int[] action) {
        room().putInt(CHOICE).putInt(state[0]).putInt(action[0]);
        timingAt = buffer.position() + Double.BYTES;
        buffer.putDouble(0).putDouble(0);
        return true;
    }

    @Override
    public void payoff(double amount) {
        buffer.putDouble(timingAt - Double.BYTES, amount);
    }

    @Override
    public void duration(double mean) {
        buffer.putDouble(timingAt, mean);
    }

    @Override
    public void payoffRate(double rate) {
        buffer.putDouble(timingAt, rate);
    }

    @Override
    public void to(int[] successor, double weight) {
        room().putInt(successor[0]).putDouble(weight);
    }

    private ByteBuffer room() {
        if (buffer.remaining() < LARGEST_RECORD) {
            flush();
        }
        return buffer;
    }

    private void flush() {
        chunks.add(Zstd.compress(Arrays.copyOf(buffer.array(), buffer.position()), 1));
        buffer.clear();
    }

    static EnumerableModel unpack(List<byte[]> chunks) {
        Iterator<byte[]> next = chunks.iterator();
        Header header = Json.MAPPER.readValue(Zstd.decompress(next.next()), Header.class);
        TableBuilder table = new TableBuilder();
        int choice = -1;
        while (next.hasNext()) {
            for (ByteBuffer records = ByteBuffer.wrap(Zstd.decompress(next.next())); records.hasRemaining(); ) {
                int successor = records.getInt();
                if (successor == CHOICE) {
                    choice = table.addChoice(records.getInt(), records.getInt());
                    table.addPayoff(choice, records.getDouble());
                    table.setDuration(choice, records.getDouble());
                } else {
                    table.addOutcome(choice, successor, records.getDouble());
                }
            }
        }
        header.warnings().forEach(table::warn);
        Map<String, BitSet> labels = new LinkedHashMap<>();
        header.labels().forEach((name, members) -> labels.put(name, BitSet.valueOf(members)));
        return table.build(new Table.Outline(
                new Names(header.states()),
                new Names(header.actions()),
                header.objective(),
                header.time(),
                header.initial(),
                labels));
    }
}
