package dev.sojourn.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.format.SourceFile;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Run;
import dev.sojourn.testing.Requests;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search on all threads, with its transcript, against one that takes a state at a time and keeps nothing. */
class ExplorationTest {
    /** The unbounded integers take a word each. */
    private static final String CUBE = """
            mdp
            module a x : int; [] x<29 -> 0.25 : (x'=x+1) + 0.5 : true + 0.25 : (x'=0); [all] x>3 -> (x'=x-2); endmodule
            module b = a [x=y] endmodule
            module c = a [x=z] endmodule
            rewards [all] true : x+y; z>4 : 1; endrewards
            """;

    /** The smaller budget holds only the first pages of the transcript. */
    @ParameterizedTest
    @ValueSource(longs = {6 << 20, 1 << 30})
    void itGivesTheSameNumbersAndRows(long bytes) {
        EnumerableModel model = (EnumerableModel) Requests.imported("{}", SourceFile.of("cube.prism", CUBE));
        StateIndex plain = ReachableIndex.explore(model, (from, to) -> true, Workspace.of(Run.unlimited()));
        StateIndex fast = StateIndex.of(model, Workspace.of(Run.unlimited(), new MemoryBudget(bytes)));
        assertThat(fast.size()).isEqualTo(plain.size()).isEqualTo(27_000);
        ModelRows listed = plain.rows(model, TimeScale.AVERAGE);
        ModelRows replayed = fast.rows(model, TimeScale.AVERAGE);
        for (int state = 0; state < plain.size(); state++) {
            assertThat(describe(replayed, state)).isEqualTo(describe(listed, state));
        }
    }

    private static String describe(ModelRows rows, int state) {
        Row row = new Row();
        rows.read(state, row);
        return IntStream.range(0, row.choices())
                .mapToObj(k -> row.cost(k) + ":"
                        + IntStream.range(row.start(k), row.end(k))
                                .mapToObj(e -> row.target(e) + "@" + row.rate(e))
                                .toList())
                .toList()
                .toString();
    }
}
