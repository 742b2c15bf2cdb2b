package dev.sojourn.format.prism;

import dev.sojourn.expression.Frames;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Variable;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/** Lists the enabled combinations of commands. In a chain they make one choice: mixed evenly, or in continuous time racing at their rates. */
final class PrismLister implements EnumerableModel.Lister {
    private final PrismModel model;
    private final Payoffs payoffs;
    private final Composition.Move[] moves;
    private final Variable[] variables;
    private final double[] frame;
    private final int[] successor;
    private final int[] action = new int[1];

    private final Enabled enabled;

    /** By module of the combination in hand: its command, and the chance of each update. */
    private final Command[] picked;

    private final double[][] chances;
    private int modules;

    PrismLister(PrismModel model, Payoffs payoffs) {
        this.model = model;
        this.payoffs = payoffs;
        this.moves = model.composition.moves;
        this.variables = model.names.states.variables().toArray(Variable[]::new);
        this.frame = new double[variables.length];
        this.successor = new int[variables.length];
        this.enabled = new Enabled(model.composition);
        this.picked = new Command
                [Arrays.stream(moves)
                        .mapToInt(move -> move.commands().length)
                        .max()
                        .orElse(0)];
        this.chances = new double[picked.length][2];
    }

    @Override
    public void list(int[] state, ChoiceSink sink) {
        Frames.load(state, frame, 0);
        System.arraycopy(state, 0, successor, 0, state.length);
        action[0] = 0;
        if (model.isChain && !sink.choice(action)) {
            return;
        }
        double total = enabled.find(state, frame);
        if (total > model.names.limits.decisionsPerState()) {
            enabled.pick(0, 0, picked);
            throw model.names.failure(
                    picked[0].place,
                    frame,
                    "too many combinations of commands are enabled"
                            + Limits.exceeded("decisions-per-state", model.names.limits.decisionsPerState()));
        }
        if (model.isContinuous) {
            race(state, sink);
            return;
        }
        double share = model.isChain ? 1 / total : 1;
        for (int i = 0; i < enabled.count(); i++) {
            int move = enabled.move(i);
            for (int combination = 0; combination < enabled.combinations(i); combination++) {
                action[0] = moves[move].firstAction() + combination;
                if (model.isChain || sink.choice(action)) {
                    sink.payoff(
                            sink.wantsPayoffs() ? share * (payoffs.inState(frame) + payoffs.byMove(move, frame)) : 0);
                    modules = enabled.pick(i, combination, picked);
                    weigh();
                    expand(0, share, sink);
                }
            }
        }
        if (total == 0) {
            model.noteDeadlock(state);
            if (model.isChain || sink.choice(action)) {
                sink.payoff(payoffs.inState(frame));
                sink.to(successor, 1);
            }
        }
    }

    /** A state's reward accrues over time. A move's is earned each time, and so accrues at its rate. */
    private void race(int[] state, ChoiceSink sink) {
        double running = payoffs.inState(frame);
        double total = 0;
        for (int i = 0; i < enabled.count(); i++) {
            for (int combination = 0; combination < enabled.combinations(i); combination++) {
                modules = enabled.pick(i, combination, picked);
                double rate = weigh();
                running += rate > 0 && sink.wantsPayoffs() ? rate * payoffs.byMove(enabled.move(i), frame) : 0;
                total += rate;
                expand(0, 1, sink);
            }
        }
        sink.payoffRate(running);
        if (total == 0) {
            model.noteDeadlock(state);
            sink.to(successor, 1);
        }
    }

    /** How many combinations are enabled in a state. */
    double combinations(int[] state) {
        Frames.load(state, frame, 0);
        return enabled.find(state, frame);
    }

    /** Works out the chances of the picked commands' updates, once for all their outcomes. In continuous time those are rates, and it returns that of the move. */
    private double weigh() {
        double rate = 1;
        double outcomes = 1;
        for (int module = 0; module < modules; module++) {
            Command.Update[] updates = picked[module].updates;
            chances[module] = DoubleArrays.grow(chances[module], updates.length);
            double total = 0;
            for (int i = 0; i < updates.length; i++) {
                chances[module][i] = chance(updates[i]);
                total += chances[module][i];
            }
            rate *= total;
            if (!model.isContinuous && !Probabilities.sumToOne(total)) {
                throw model.names.failure(
                        picked[module].place,
                        frame,
                        Probabilities.wrongSum("the command", total).replaceFirst("T", "t"));
            }
            for (int i = 0; i < updates.length && total != 1 && !model.isContinuous; i++) {
                chances[module][i] /= total;
            }
            outcomes *= updates.length;
        }
        if (outcomes > model.names.limits.outcomesPerDecision()) {
            throw model.names.failure(
                    picked[0].place,
                    frame,
                    "the move has too many outcomes"
                            + Limits.exceeded("outcomes-per-decision", model.names.limits.outcomesPerDecision()));
        }
        return rate;
    }

    /** Every update reads the frame, which stays as the state was. An update that has no chance is not evaluated. */
    private void expand(int module, double weight, ChoiceSink sink) {
        if (module == modules) {
            sink.to(successor, weight);
            return;
        }
        Command.Update[] updates = picked[module].updates;
        for (int k = 0; k < updates.length; k++) {
            Command.Update update = updates[k];
            double chance = chances[module][k];
            int[] positions = update.positions();
            if (chance > 0) {
                for (int i = 0; i < positions.length; i++) {
                    successor[positions[i]] = update.values()[i].valueFor(variables[positions[i]], frame);
                }
                expand(module + 1, weight * chance, sink);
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
