package dev.sojourn.solver;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.Lottery;
import dev.sojourn.mdp.Policy;
import dev.sojourn.process.DecisionProcess;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the positions of choices back into a model's actions. For one thread. */
final class Actions {
    /** Only so many positions of a state are remembered. */
    private static final int MOST_POSITIONS = 64;

    private static final long MOST_REMEMBERED = 1 << 23;

    private final DecisionProcess model;
    private final StateIndex index;
    private final boolean remembers;
    private final Object2IntMap<int[]> numbers = new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);

    /** By position and row, one more than the number of the action, once it is known. */
    private final char[] @Nullable [] known = new char[MOST_POSITIONS][];

    private long remembered;
    private ActionFinder finder;
    private int finderStage;

    /** @param repeats whether the same states come again, stage after stage */
    Actions(DecisionProcess model, StateIndex index, boolean repeats) {
        this.model = model;
        this.index = index;
        this.remembers = repeats && !model.source().changesByStage();
        this.finder = new ActionFinder(model);
    }

    PolicyTable.Rule rule(int stage, IntUnaryOperator positionOf, Int2ObjectMap<Lottery> lotteries) {
        return new PolicyTable.Rule() {
            @Override
            public int position(int row) {
                return positionOf.applyAsInt(row);
            }

            @Override
            public Int2ObjectMap<Lottery> draws() {
                return lotteries;
            }

            @Override
            public List<Policy.Option> distribution(int row, int[] state) {
                Lottery lottery = lotteries.get(row);
                return lottery == null
                        ? List.of()
                        : IntStream.range(0, lottery.positions().length)
                                .mapToObj(k -> {
                                    int[] action = new int[model.actions().dimension()];
                                    finder(stage).read(state, lottery.positions()[k], action);
                                    return new Policy.Option(action, lottery.chances()[k]);
                                })
                                .toList();
            }

            @Override
            public boolean read(int row, int[] state, int[] action) {
                int position = positionOf.applyAsInt(row);
                finder(stage).read(state, position, action);
                return position >= 0;
            }

            @Override
            public int key(int row) {
                return remembers && lotteries.isEmpty() ? keyOf(row, positionOf.applyAsInt(row)) : -1;
            }
        };
    }

    private ActionFinder finder(int stage) {
        if (stage != finderStage && model.source().changesByStage()) {
            finder = new ActionFinder(model.atStage(stage));
            finderStage = stage;
        }
        return finder;
    }

    private int keyOf(int row, int position) {
        if (position < 0 || position >= MOST_POSITIONS) {
            return -1;
        }
        if (known[position] == null && remembered + index.size() <= MOST_REMEMBERED) {
            known[position] = new char[index.size()];
            remembered += index.size();
        }
        char[] byRow = known[position];
        if (byRow != null && byRow[row] == 0 && numbers.size() < Character.MAX_VALUE) {
            int[] state = new int[model.states().dimension()];
            int[] action = new int[model.actions().dimension()];
            index.read(row, state);
            finder.read(state, position, action);
            numbers.putIfAbsent(action, numbers.size());
            byRow[row] = (char) (1 + numbers.getInt(action));
        }
        return byRow == null ? -1 : byRow[row] - 1;
    }
}
