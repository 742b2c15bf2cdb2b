package dev.sojourn.format.explicit;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.StateFormulas;
import dev.sojourn.format.Holdings;
import dev.sojourn.format.Imported;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.property.Checkable;
import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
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
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers what the files of an explicit model say, and checks it as a whole. */
final class Listing {
    /** A state that nothing mentions still takes memory, so a file may leave only this many. */
    private static final int MOST_UNMENTIONED = 1_000_000;

    final List<Structure> structures = new ArrayList<>();
    final Map<String, BitSet> labels = new LinkedHashMap<>();
    boolean isChain;

    /** The states that a header announced, or else the limit. */
    int bound;

    private final SourceFile file;
    private final Holdings holdings;
    private final TableBuilder table = new TableBuilder();
    private final Map<String, Integer> actions = new LinkedHashMap<>();
    private final LongSet named = new LongOpenHashSet();
    private final IntArrayList owner = new IntArrayList();
    private final IntArrayList line = new IntArrayList();
    private final DoubleArrayList total = new DoubleArrayList();
    private int states;
    private long outcomes;

    /** A reward structure. Those of states and of choices add up. */
    record Structure(String name, Int2DoubleOpenHashMap ofState, DoubleArrayList ofChoice) {
        Structure(String name) {
            this(name, new Int2DoubleOpenHashMap(), new DoubleArrayList());
        }

        void add(int choice, double reward) {
            while (ofChoice.size() <= choice) {
                ofChoice.add(0);
            }
            ofChoice.set(choice, ofChoice.getDouble(choice) + reward);
        }
    }

    Listing(SourceFile file) {
        this.file = file;
        this.holdings = file.holdings();
        this.bound = file.limits().states();
    }

    void announce(String count, Lines lines) {
        bound = lines.index(count, Integer.MAX_VALUE);
        states = bound;
        if (states > file.limits().states()) {
            throw lines.fault("The model has " + Text.count(states) + " states"
                    + Limits.exceeded("states", file.limits().states()));
        }
    }

    int states() {
        return states;
    }

    int choices() {
        return owner.size();
    }

    /** A choice is named by its label, or else by its number in the state. A label that the state has already gets that number too. */
    int addChoice(int state, int number, String label, int atLine) {
        int action = action(label.isEmpty() ? (isChain ? "step" : Integer.toString(number)) : label);
        if (!named.add(((long) state << 32) | action)) {
            action = action(label + "/" + number);
        }
        states = Math.max(states, state + 1);
        holdings.add(Holdings.CHOICE + 24L * structures.size());
        owner.add(state);
        line.add(atLine);
        total.add(0);
        return table.addChoice(state, action);
    }

    private int action(String name) {
        if (!actions.containsKey(name)) {
            holdings.add(Holdings.NAME + 2L * name.length());
        }
        return actions.computeIfAbsent(name, unseen -> actions.size());
    }

    /** Returns the probability. */
    double addOutcome(int choice, int successor, String probability, Lines lines) {
        double chance = lines.real(probability);
        if (chance < 0) {
            throw lines.fault("The probability " + quote(probability) + " is negative. Make it 0 or more.");
        }
        states = Math.max(states, successor + 1);
        outcomes++;
        holdings.add(Holdings.OUTCOME);
        total.set(choice, total.getDouble(choice) + chance);
        table.addOutcome(choice, successor, chance);
        return chance;
    }

    void label(String name, int state) {
        holdings.add(labels.containsKey(name) ? 0 : Holdings.NAME);
        BitSet members = labels.computeIfAbsent(name, unseen -> new BitSet(0));
        int before = members.size();
        members.set(state);
        holdings.add((members.size() - before) / Byte.SIZE);
    }

    /** Checks the transitions once all are read, and before anything is allocated by state. */
    void checkTransitions() {
        Faults faults = new Faults();
        if (outcomes == 0 || states > 2 * outcomes + MOST_UNMENTIONED) {
            throw file.malformed(
                    0,
                    0,
                    "The file has " + Text.count(states) + " states and " + Text.count(outcomes)
                            + " transitions. Check that it is whole, and numbers its states from 0 without gaps.");
        }
        IntStream.range(0, choices())
                .filter(choice -> !Probabilities.sumToOne(total.getDouble(choice)))
                .forEach(choice -> faults.add(Fault.in(
                        file.name(),
                        line.getInt(choice),
                        0,
                        Probabilities.wrongSum(
                                "this choice of state " + owner.getInt(choice), total.getDouble(choice)))));
        faults.throwIfAny();
    }

    ModelDefinition finish(String kind, @Nullable Valuations valuations) {
        holdings.add((long) Holdings.OUTCOME * states);
        List<String> warnings = new ArrayList<>();
        BitSet stuck = new BitSet();
        stuck.set(0, states);
        owner.forEach(stuck::clear);
        stuck.stream().forEach(state -> {
            table.addOutcome(addChoice(state, 0, "(deadlock)", 0), state, 1);
            label("deadlock", state);
        });
        if (!stuck.isEmpty()) {
            warnings.add("The model has deadlock states, such as state " + stuck.nextSetBit(0)
                    + ". Each was given a self-loop.");
        }
        BitSet initial = labels.getOrDefault("init", new BitSet());
        int first = Math.max(0, initial.nextSetBit(0));
        label("init", first);
        if (initial.cardinality() > 1) {
            warnings.add("Several states are labelled 'init'. The result is that of state " + first
                    + "; the policy has the others.");
        }
        Table whole = table.build(new Table.Outline(
                        Names.numbered(states),
                        new Names(List.copyOf(actions.keySet())),
                        Objective.MAXIMISE,
                        Time.DISCRETE,
                        first,
                        labels))
                .within(file.limits(), new Faults());
        Valuations variables = initial.cardinality() > 1 ? null : valuations;
        List<double[]> payoffs = structures.stream().map(this::payoffs).toList();
        IntFunction<EnumerableModel> paying = structure -> {
            EnumerableModel numbered = Imported.described(
                    structure < 0 ? whole : whole.paying(payoffs.get(structure)),
                    new Criterion.Average(),
                    null,
                    warnings);
            return variables == null ? numbered : variables.on(numbered);
        };
        return new Checkable(
                        isChain,
                        structures.stream().map(Structure::name).toList(),
                        paying,
                        StateFormulas.variablesOf(paying.apply(-1).states()),
                        file.limits())
                .definition(kind);
    }

    private double[] payoffs(Structure structure) {
        double[] payoffs = Arrays.copyOf(structure.ofChoice().toDoubleArray(), choices());
        Arrays.setAll(payoffs, choice -> payoffs[choice] + structure.ofState().get(owner.getInt(choice)));
        return payoffs;
    }
}
