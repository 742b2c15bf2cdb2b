package dev.sojourn.engine.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Run;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DissectionTest {
    /** A grid whose states are numbered at random, with a hub that all can reach. One state's rates depend on the twist. */
    private static Chain grid(int side, long seed, double twist) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] cell = IntArrays.shuffle(IntStream.range(0, side * side).toArray(), new Random(seed));
        int[] number = new int[cell.length];
        IntStream.range(0, cell.length).forEach(state -> number[cell[state]] = state);
        Chain chain = new Chain(cell.length);
        for (int state = 0; state < cell.length; state++) {
            for (int[] move : new int[][] {{1, 0}, {-1, 1}, {0, -1}}) {
                int x = cell[state] / side + move[0];
                int y = cell[state] % side + move[1];
                if (x >= 0 && y >= 0 && x < side && y < side) {
                    chain.add(number[x * side + y], random.nextDouble() + (state == 1 ? twist : 0));
                }
            }
            if (state > 0 && seed % 2 == 0) {
                chain.add(0, 0.01);
            }
            chain.endRow(state == 2 ? 1e-30 : 0);
        }
        return chain;
    }

    private static Multifrontal fronts(Chain chain, Team team) {
        Workspace workspace = new Workspace(Run.unlimited(), team, MemoryBudget.ofHeap(), Kernel.fastest(), true);
        return new Multifrontal(Dissection.of(chain.graph(0), state -> false, width -> 1e12, workspace), workspace);
    }

    @Property(tries = 30, seed = "1")
    void itAgreesWithSparseEliminationAlsoAfterARowHasChanged(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 36) int side, @ForAll boolean transposed) {
        Multifrontal fronts = fronts(grid(side, seed, 0), Team.ALL_CORES);
        double[] b = new SplittableRandom(seed).doubles(side * side).toArray();
        for (double twist : new double[] {0, 5}) {
            Chain chain = grid(side, seed, twist);
            double[] x = fronts.factor(chain, transposed).solve(b, 0);
            double[] truth = Elimination.of(chain, transposed, Long.MAX_VALUE / 4, Run.unlimited())
                    .solve(b, 0);

            IntStream.range(0, x.length)
                    .forEach(state -> assertThat(x[state]).isCloseTo(truth[state], withinPercentage(1e-9)));
        }
    }

    @Test
    void theSeparatorsOfAShuffledGridAreAsNarrowAsItsSideAndThreadsChangeNoBit() {
        Chain chain = grid(150, 1, 0);
        double[] b = new SplittableRandom(1).doubles(150 * 150).toArray();
        Multifrontal alone = fronts(chain, Team.SOLO);

        assertThat(alone.plan.largestFront()).isLessThan(3 * 150);
        try (Team team = new Team(3)) {
            assertThat(fronts(chain, team).factor(chain, false).solve(b, 0))
                    .isEqualTo(alone.factor(chain, false).solve(b, 0));
        }
    }

    @Test
    void sparseEliminationGivesUpOnItsFill() {
        assertThat(Elimination.of(grid(150, 1, 0), false, Elimination.PATIENT, Run.unlimited()))
                .isNull();
    }
}
