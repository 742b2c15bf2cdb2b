package dev.sojourn.solver;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.mdp.Lottery;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Space;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jetbrains.annotations.ApiStatus;

/**
 * A policy with one row per numbered state. It is for one thread.
 *
 * @param stages one for each decision of a finite horizon, the first decision first; otherwise one in all
 * @param staged whether the policy has a finite horizon
 * @param fallback whether the model has states beyond those listed, which follow the listed ones
 */
public record PolicyTable(
        Space states, Space actions, StateIndex index, List<Stage> stages, boolean staged, boolean fallback)
        implements FoundPolicy {
    public static final String VALUE = "value";
    public static final String BIAS = "bias";
    public static final String PROBABILITY = "probability";

    /** After a truncation: 1 in the states whose actions were optimised, and 0 in the others. */
    public static final String OPTIMISED = "optimised";

    /** The actions of one stage. */
    @FunctionalInterface
    public interface Rule {
        /** Writes the action of a row, whose state is given too. Returns false if it is drawn at random. */
        boolean read(int row, int[] state, int[] action);

        /** A small number that a row shares only with rows that have its action, at any stage; or -1 if none is to hand. */
        default int key(int row) {
            return -1;
        }

        /** The position of a row's action among its state's choices; negative if that is not known, or all are equally likely. */
        default int position(int row) {
            return -1;
        }

        /** The rows that draw among some of their actions. {@link #read} gives the likeliest of those. */
        @ApiStatus.Internal
        default Int2ObjectMap<Lottery> draws() {
            return Int2ObjectMaps.emptyMap();
        }

        /** @deprecated Use {@link #distribution}. */
        @Deprecated
        default Int2ObjectMap<dev.sojourn.mdp.internal.Lottery> lotteries() {
            return dev.sojourn.mdp.internal.Lottery.released(draws());
        }

        /** The actions of such a row, the likeliest first; for any other, none. */
        default List<Policy.Option> distribution(int row, int[] state) {
            return List.of();
        }
    }

    /** A rule with its named columns of numbers, {@link #VALUE} first. */
    public record Stage(Rule rule, Map<String, IntToDoubleFunction> columns) {}

    @Override
    @ApiStatus.Internal
    public Optional<PolicyTable> table() {
        return Optional.of(this);
    }

    /** The first stage's biases if it has any, and otherwise its values. */
    @ApiStatus.Internal
    public IntToDoubleFunction relativeValues() {
        return first().columns().getOrDefault(BIAS, column(VALUE));
    }

    public Stage first() {
        return stages.get(0);
    }

    /** The first stage's action in a state. */
    public int[] action(int[] state) {
        int[] action = new int[actions.dimension()];
        first().rule().read(index.indexOf(state), state, action);
        return action;
    }

    public IntToDoubleFunction column(String name) {
        return requireNonNull(first().columns().get(name), name);
    }

    /** The same policy with one more column in every stage. */
    public PolicyTable with(String name, IntToDoubleFunction column) {
        return changing(stage -> {
            Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>(stage.columns());
            columns.put(name, column);
            return columns;
        });
    }

    /** The same policy without any column, but for {@link #OPTIMISED}, which qualifies its actions. */
    public PolicyTable actionsOnly() {
        return changing(stage -> stage.columns().containsKey(OPTIMISED)
                ? Map.of(OPTIMISED, requireNonNull(stage.columns().get(OPTIMISED)))
                : Map.of());
    }

    /** The same policy with NaN for the numbers of the states that were not optimised. Those served a proof, and are no values. */
    @ApiStatus.Internal
    public PolicyTable withoutUnoptimisedValues() {
        return !first().columns().containsKey(OPTIMISED)
                ? this
                : changing(stage -> {
                    IntToDoubleFunction optimised =
                            requireNonNull(stage.columns().get(OPTIMISED));
                    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>(stage.columns());
                    columns.replaceAll((name, column) -> name.equals(OPTIMISED)
                            ? column
                            : row -> optimised.applyAsDouble(row) == 0 ? Double.NaN : column.applyAsDouble(row));
                    return columns;
                });
    }

    private PolicyTable changing(Function<Stage, Map<String, IntToDoubleFunction>> columns) {
        return new PolicyTable(
                states,
                actions,
                index,
                stages.stream()
                        .map(stage -> new Stage(stage.rule(), columns.apply(stage)))
                        .toList(),
                staged,
                fallback);
    }

    public PolicyTable withFallback() {
        return new PolicyTable(states, actions, index, stages, staged, true);
    }
}
