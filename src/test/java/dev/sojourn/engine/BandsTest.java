package dev.sojourn.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BandsTest {
    @Property(tries = 200, seed = "1")
    void everySlabIsVisitedOnceAndNoBandReadsItsOwnColour(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 64) int slabs) {
        SplittableRandom random = new SplittableRandom(seed);
        long[] reads = random.longs(32)
                .map(bits -> bits & random.nextLong() & random.nextLong())
                .toArray();
        Bands bands = new Bands(slabs, 2, reads);
        List<Integer> visited = new ArrayList<>();
        bands.forEachSlab(Team.SOLO, random.nextBoolean(), (slab, member) -> visited.add(slab));
        assertThat(visited)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, slabs).boxed().toList());
        for (int[] colour : bands.colours) {
            for (int reader : colour) {
                assertThat(Arrays.stream(colour).filter(band -> band != reader))
                        .noneMatch(band -> ((reads[reader] >> band) & 1) == 1);
            }
        }
    }
}
