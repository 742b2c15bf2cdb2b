package dev.sojourn.format.numpy;

import dev.sojourn.format.Format;
import dev.sojourn.format.Imported;
import dev.sojourn.format.ModelSource;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import dev.sojourn.process.DecisionProcess;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Transitions and payoffs as NumPy saves them, dense or as the parts of SciPy's sparse matrices. Nothing is ever unpickled. */
public final class NumpyFormat implements Format {
    @Override
    public String tag() {
        return "npz";
    }

    @Override
    public boolean recognises(ModelSource source) {
        return source.first().extension().matches("np[yz]") || Archive.holdsArrays(source.first());
    }

    @Override
    public int expansion() {
        return 10;
    }

    @Override
    public long unpackingBytes(ModelSource source) {
        return Archive.BYTES_PER_NUMBER * Archive.packedNumbers(source.files());
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        Archive archive = new Archive(source.withoutConstants(tag()).files());
        List<String> warnings = new ArrayList<>();
        Pairs pairs = new Pairs(archive, warnings);
        List<NumpyArray> rewards = archive.takeSeries("r", "rewards", "reward");
        List<NumpyArray> payoffs = rewards.isEmpty() ? archive.takeSeries("c", "costs", "cost") : rewards;
        if (payoffs.isEmpty()) {
            throw archive.refusal("There are no payoffs among the arrays " + Text.list(archive.unused())
                    + ". Name them 'R' for rewards, or 'C' for costs.");
        }
        Objective objective = !rewards.isEmpty() ? Objective.MAXIMISE : Objective.MINIMISE;
        archive.meaning(rewards.isEmpty() ? "cost" : "reward", payoffs);
        TableBuilder table = fill(archive, pairs, payoffs, objective);
        Optional<NumpyArray> start = archive.use("initial", "initial_state_distrib", "initial_distribution");
        Optional<double[]> spread = start.filter(array -> array.size() == pairs.states
                        && array.shape().length > 0
                        && array.values().size() > 0)
                .map(array -> start(array, archive));
        int initial = start.filter(array -> spread.isEmpty())
                .map(array -> archive.indexes(array, 1, pairs.states)[0])
                .orElse(0);
        Criterion criterion = archive.use("discount", "beta")
                .<Criterion>map(array -> discounted(array, archive))
                .orElseGet(Criterion.Average::new);
        if (!archive.unused().isEmpty()) {
            warnings.add("The arrays " + Text.list(archive.unused()) + " were ignored.");
        }
        Table built = table.build(new Table.Outline(
                        Names.numbered(pairs.states),
                        Names.numbered(pairs.actions),
                        objective,
                        Time.DISCRETE,
                        initial,
                        Map.of()))
                .within(source.first().limits(), new Faults());
        EnumerableModel model = Imported.described(built, criterion, null, warnings);
        return new Imported(
                "npz",
                spread.isEmpty() ? model : DecisionProcess.of(model).startingAtRandom(spread.get()),
                archive.reading());
    }

    private static Criterion discounted(NumpyArray array, Archive archive) {
        double discount = array.size() == 1 ? array.dense()[0] : Double.NaN;
        if (!(discount >= 0 && discount < 1)) {
            throw archive.refusal("The array " + array.describe()
                    + " is no discount. Give one number from 0 up to 1, or leave it out.");
        }
        return new Criterion.Discounted(discount, null);
    }

    private static TableBuilder fill(Archive archive, Pairs pairs, List<NumpyArray> given, Objective objective) {
        double[] total = new double[pairs.count];
        pairs.forEach(pairs.parts, (pair, successor, chance) -> {
            if (!(chance >= 0)) {
                throw archive.refusal("The " + pairs.describe(pair) + " leads to '" + successor
                        + "' with the probability " + Text.number(chance) + ". Make it 0 or more.");
            }
            total[pair] += chance;
        });
        double[] payoff = new PayoffArrays(archive, pairs, objective).byPair(given, total);
        TableBuilder table = new TableBuilder();
        int[] choice = new int[pairs.count];
        BitSet acting = new BitSet();
        LongSet seen = new LongOpenHashSet();
        for (int pair = 0; pair < pairs.count; pair++) {
            choice[pair] = -1;
            if (objective.signed(payoff[pair]) == Double.POSITIVE_INFINITY) {
                continue;
            } else if (!Probabilities.sumToOne(total[pair])) {
                throw archive.refusal(Probabilities.wrongSum(pairs.describe(pair), total[pair])
                        + (total[pair] == 0
                                ? " To forbid the action there, give it the reward -inf or the cost inf."
                                : ""));
            } else if (!(Math.abs(payoff[pair]) <= Scalars.LARGEST)) {
                throw archive.refusal("The " + pairs.describe(pair) + " pays " + Text.number(payoff[pair])
                        + ". Give a number within ±1e30.");
            } else if (pairs.listed && !seen.add((long) pairs.state(pair) * pairs.actions + pairs.action(pair))) {
                throw archive.refusal("The " + pairs.describe(pair) + " is listed twice. Keep one.");
            }
            choice[pair] = table.addChoice(pairs.state(pair), pairs.action(pair));
            table.addPayoff(choice[pair], payoff[pair]);
            acting.set(pairs.state(pair));
        }
        if (acting.nextClearBit(0) < pairs.states) {
            throw archive.refusal("State '" + acting.nextClearBit(0) + "'" + EnumerableModel.NO_ACTION);
        }
        pairs.forEach(pairs.parts, (pair, successor, chance) -> {
            if (choice[pair] >= 0) {
                table.addOutcome(choice[pair], successor, chance);
            }
        });
        return table;
    }

    private static double[] start(NumpyArray array, Archive archive) {
        double[] chances = array.dense();
        double sum = Arrays.stream(chances).sum();
        if (!Probabilities.sumToOne(sum) || Arrays.stream(chances).anyMatch(chance -> chance < 0)) {
            throw archive.refusal("The array " + array.describe() + " sums to " + Text.number(sum)
                    + ". Give the number of one state, or a chance of 0 or more for each that sum to 1.");
        }
        return chances;
    }
}
