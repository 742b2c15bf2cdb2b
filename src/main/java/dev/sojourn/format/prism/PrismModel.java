package dev.sojourn.format.prism;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.expression.Type;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Query;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A compiled PRISM program, which is an enumerable model once a reward structure is chosen. */
final class PrismModel {
    final Declarations names;
    final Composition composition;
    final boolean isChain;
    final boolean isContinuous;
    private final int[] initial;
    private final Query.@Nullable States severalStarts;
    private final List<String> doubts;
    private final Payoffs none;
    private final List<Payoffs> structures;
    private final Map<String, Predicate<int[]>> labels = new LinkedHashMap<>();
    private final Map<String, Double> constants = new LinkedHashMap<>();

    /** Deadlocks show only as the states are explored. The first one met is kept for the warning. */
    private volatile int @Nullable [] deadlock;

    PrismModel(Program program, Declarations names) {
        this.names = names;
        this.isChain = program.isChain;
        this.isContinuous = program.isContinuous;
        this.composition = new Composition(program, names);
        this.doubts = program.warnings;
        InitialState block = program.initialStates == null ? null : new InitialState(names, program.initialStates);
        List<int[]> starts = block == null ? List.of(InitialState.declared(names)) : block.first();
        this.initial = starts.get(0);
        this.severalStarts =
                block == null || starts.size() == 1 ? null : visitor -> block.search(Long.MAX_VALUE, visitor);
        this.none = new Payoffs(List.of(), composition, names);
        this.structures = program.rewards.stream()
                .map(rewards -> new Payoffs(rewards.items(), composition, names))
                .toList();
        int width = initial.length;
        ThreadLocal<double[]> frames = ThreadLocal.withInitial(() -> new double[width]);
        for (Program.Named label : program.labels) {
            Formula condition = names.compile(label.value(), Type.TRUTH, names.global);
            if (labels.put(label.name().text(), state -> condition.holds(Frames.load(state, frames.get(), 0)))
                    != null) {
                throw label.name().fault("The label " + label.name().show() + " is defined twice. Rename one.");
            }
        }
        if (program.initialStates != null) {
            Formula condition = names.compile(program.initialStates, Type.TRUTH, names.global);
            labels.putIfAbsent("init", state -> condition.holds(Frames.load(state, frames.get(), 0)));
        }
        labels.putIfAbsent("init", state -> Arrays.equals(state, initial));
        PrismLister counter = new PrismLister(this, none);
        labels.putIfAbsent("deadlock", state -> {
            synchronized (counter) {
                return counter.combinations(state) == 0;
            }
        });
        for (Program.Constant constant : program.constants) {
            if (names.global.find(constant.name()) instanceof Expression.Literal known && known.type() == Type.NUMBER) {
                constants.put(constant.name().text(), known.value());
            }
        }
    }

    void noteDeadlock(int[] state) {
        if (deadlock == null) {
            deadlock = state.clone();
        }
    }

    /** The model with the reward structure at a position, or with none for -1. */
    EnumerableModel paying(int structure) {
        DecisionProcess process = DecisionProcess.of(new View(structure < 0 ? none : structures.get(structure)));
        return process.over(process.region().withSeveralStarts(Optional.ofNullable(severalStarts)));
    }

    private final class View implements EnumerableModel {
        private final Payoffs payoffs;

        View(Payoffs payoffs) {
            this.payoffs = payoffs;
        }

        @Override
        public Objective objective() {
            return Objective.MAXIMISE;
        }

        @Override
        public Time time() {
            return isContinuous ? Time.CONTINUOUS : Time.DISCRETE;
        }

        @Override
        public Space states() {
            return names.states;
        }

        @Override
        public Space actions() {
            return composition.actions;
        }

        @Override
        public int[] initialState() {
            return initial.clone();
        }

        @Override
        public boolean fillsItsSpace() {
            return false;
        }

        @Override
        public Lister lister() {
            return new PrismLister(PrismModel.this, payoffs);
        }

        @Override
        public Map<String, Predicate<int[]>> labels() {
            return Collections.unmodifiableMap(labels);
        }

        @Override
        public Map<String, Double> constants() {
            return Collections.unmodifiableMap(constants);
        }

        @Override
        public List<String> warnings() {
            int[] stuck = deadlock;
            return stuck == null
                    ? doubts
                    : Stream.concat(
                                    doubts.stream(),
                                    Stream.of("The model has deadlock states, such as " + states().show(stuck)
                                            + ". Each was given a self-loop."))
                            .toList();
        }
    }
}
