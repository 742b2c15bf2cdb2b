package dev.sojourn.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.Digraph;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConnectivityTest {
    /** Small enough that the scans always finish, so the answer must be Tarjan's either way. */
    @Property(tries = 2000, seed = "1")
    void agreesWithTheComponents(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int size) {
        int[] edges = new SplittableRandom(seed).ints(3L * size, -1, size).toArray();
        Digraph graph = new Digraph() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public int degree(int node) {
                return 3;
            }

            @Override
            public int successor(int node, int position) {
                return edges[3 * node + position];
            }
        };
        assertThat(Connectivity.isPlainlyStrong(graph)).isEqualTo(new Components(graph).count() == 1);
    }
}
