package dev.sojourn.format.prism;

import dev.sojourn.expression.Frames;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Variable;
import java.util.Arrays;

/** Lists the enabled combinations of commands. In a chain they are mixed evenly into one choice. */
final class PrismLister implements EnumerableModel.Lister {
    private final PrismModel model;
    private final Payoffs payoffs;
    private final Composition.Move[] moves;
    private final Variable[] variables;
    private final double[] frame;
    private final int[] successor;
    private final int[] action = new int[1];

    /** By module of the move in hand: its enabled commands, how many those are, and which of them is picked. */
    private final Command[][] enabled;

    private final int[] counts;
    private final int[] picked;
    private int modules;

    PrismLister(PrismModel model, Payoffs payoffs) {
        this.model = model;
        this.payoffs = payoffs;
        this.moves = model.composition.moves;
        this.variables = model.names.states.variables().toArray(Variable[]::new);
        this.frame = new double[variables.length];
        this.successor = new int[variables.length];
        this.counts = new int
                [Arrays.stream(moves)
                        .mapToInt(move -> move.commands().length)
                        .max()
                        .orElse(0)];
        this.picked = new int[counts.length];
        this.enabled = new Command[counts.length]
                [Arrays.stream(moves)
                        .flatMap(move -> Arrays.stream(move.commands()))
                        .mapToInt(list -> list.length)
                        .max()
                        .orElse(0)];
    }

    @Override
    public void list(int[] state, ChoiceSink sink) {
        Frames.load(state, frame, 0);
        System.arraycopy(state, 0, successor, 0, state.length);
        action[0] = 0;
        if (model.isChain && !sink.choice(action)) {
            return;
        }
        double share = model.isChain ? 1 / combinations(state) : 1;
        double listed = 0;
        for (int move = 0; move < moves.length; move++) {
            double combinations = enable(moves[move]);
            listed += combinations;
            if (listed > model.names.limits.decisionsPerState()) {
                throw model.names.failure(
                        enabled[0][0].place,
                        frame,
                        "too many combinations of commands are enabled"
                                + Limits.exceeded("decisions-per-state", model.names.limits.decisionsPerState()));
            }
            for (int combination = 0; combination < combinations; combination++) {
                action[0] = moves[move].firstAction() + combination;
                if (model.isChain || sink.choice(action)) {
                    sink.payoff(
                            sink.wantsPayoffs() ? share * (payoffs.inState(frame) + payoffs.byMove(move, frame)) : 0);
                    pick(combination);
                    expand(0, share, sink);
                }
            }
        }
        if (listed == 0) {
            model.noteDeadlock(state);
            if (model.isChain || sink.choice(action)) {
                sink.payoff(payoffs.inState(frame));
                sink.to(successor, 1);
            }
        }
    }

    /** How many combinations are enabled in a state. */
    double combinations(int[] state) {
        Frames.load(state, frame, 0);
        double combinations = 0;
        for (Composition.Move move : moves) {
            combinations += enable(move);
        }
        return combinations;
    }

    private double enable(Composition.Move move) {
        modules = move.commands().length;
        double combinations = 1;
        for (int module = 0; module < modules && combinations > 0; module++) {
            counts[module] = 0;
            for (Command command : move.commands()[module]) {
                if (command.guard.holds(frame)) {
                    enabled[module][counts[module]++] = command;
                }
            }
            combinations *= counts[module];
        }
        return combinations;
    }

    private void pick(int combination) {
        double outcomes = 1;
        for (int module = modules - 1, rest = combination; module >= 0; rest /= counts[module], module--) {
            picked[module] = rest % counts[module];
            outcomes *= enabled[module][picked[module]].updates.length;
        }
        if (outcomes > model.names.limits.outcomesPerDecision()) {
            throw model.names.failure(
                    enabled[0][picked[0]].place,
                    frame,
                    "the move has too many outcomes"
                            + Limits.exceeded("outcomes-per-decision", model.names.limits.outcomesPerDecision()));
        }
    }

    /** Every update reads the frame, which stays as the state was. An update that has no chance is not evaluated. */
    private void expand(int module, double weight, ChoiceSink sink) {
        if (module == modules) {
            sink.to(successor, weight);
            return;
        }
        Command command = enabled[module][picked[module]];
        double total = 0;
        for (Command.Update update : command.updates) {
            total += chance(update);
        }
        if (!Probabilities.sumToOne(total)) {
            throw model.names.failure(
                    command.place,
                    frame,
                    Probabilities.wrongSum("the command", total).replaceFirst("T", "t"));
        }
        for (Command.Update update : command.updates) {
            double chance = chance(update);
            int[] positions = update.positions();
            if (chance > 0) {
                for (int i = 0; i < positions.length; i++) {
                    successor[positions[i]] = update.values()[i].valueFor(variables[positions[i]], frame);
                }
                expand(module + 1, weight * chance / total, sink);
                for (int position : positions) {
                    successor[position] = (int) frame[position];
                }
            }
        }
    }

    /** Rounding can leave 1 - p - q a little below zero. */
    private double chance(Command.Update update) {
        double chance = update.probability().value(frame);
        return chance > -4 * Math.ulp(1.0)
                ? Math.max(chance, 0)
                : update.probability().nonNegative(frame);
    }
}
