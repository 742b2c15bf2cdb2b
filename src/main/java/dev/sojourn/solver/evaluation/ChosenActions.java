package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.ActionFinder;
import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.Lottery;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Time;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.FixedPolicy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The actions that a policy takes, and what accrues under them. Where a state draws, each counts for as long as it lasts. */
record ChosenActions(DecisionProcess process, StateIndex index, FixedPolicy policy, Workspace workspace) {
    private static final int STATES_PER_ITEM = 1024;

    /** Hears of one action of a state. {@code weight} is what a figure of 1 under it adds to the state's cost. */
    @FunctionalInterface
    private interface Visitor {
        void visit(int number, int[] state, int[] action, int position, double weight);
    }

    /** By step, what a figure adds in each state. From one stage to another, only the states that may differ are read. */
    Function<BellmanStep, double[]> accruing(Payoff payoff) {
        double[] accrued = new double[index.size()];
        Deque<DecisionRule> last = new ArrayDeque<>();
        return step -> {
            DecisionRule rule = policy.at(step.stage());
            DecisionRule before = process.source().changesByStage() || payoff.changesByStage() ? null : last.poll();
            IntPredicate differs = state -> before == null
                    || before.positions()[state] != rule.positions()[state]
                    || before.draws(state)
                    || rule.draws(state);
            IntStream.range(0, accrued.length).filter(differs).forEach(state -> accrued[state] = 0);
            Payoff.Figure figure = payoff.atStage(step.stage()).added(process.atStage(step.stage()));
            forEach(
                    step,
                    differs,
                    workspace.team(),
                    (number, state, action, position, weight) ->
                            accrued[number] += weight * figure.of(state, action, position));
            last.clear();
            last.add(rule);
            return accrued;
        };
    }

    /** The share of time in each state, from the share that follows a decision in each. */
    double[] whereTimePasses(double[] following, Notes notes) {
        if (!process.movesAtOnce()) {
            return following;
        }
        double[] spent = new double[following.length];
        int[] settled = new int[process.states().dimension()];
        forEach(
                BellmanStep.of(TimeScale.AVERAGE),
                state -> true,
                Team.SOLO,
                (number, state, action, position, share) -> {
                    System.arraycopy(state, 0, settled, 0, settled.length);
                    process.settle(settled, action);
                    int place = index.indexOf(settled);
                    spent[place < 0 ? number : place] += share * following[number];
                    if (place < 0 && following[number] > 0) {
                        notes.warn(
                                "Some decisions lead at once to a state in which none is ever made, and which so has no row."
                                        + " 'probability' counts that time for the state of the decision. The measures do not.");
                    }
                });
        return spent;
    }

    private void forEach(BellmanStep step, IntPredicate wanted, Team team, Visitor visitor) {
        List<Reader> readers = team.each(() -> new Reader(this, step));
        team.forEach((index.size() - 1) / STATES_PER_ITEM + 1, (item, member) -> {
            for (int number = item * STATES_PER_ITEM;
                    number < Math.min(index.size(), (item + 1L) * STATES_PER_ITEM);
                    number++) {
                if (wanted.test(number) && !step.ended().get(number)) {
                    workspace.run().abandonIfInterrupted();
                    readers.get(member).read(number, visitor);
                }
            }
        });
    }

    /** One thread's scratch space. */
    private static final class Reader {
        private final StateIndex index;
        private final DecisionRule rule;
        private final ActionFinder finder;
        private final ModelRows rows;
        private final Row row = new Row();
        private final int[] state;
        private final int[] action;
        private final boolean timed;
        /** Whether a figure of 1 adds just that under every choice, so that no outcome has to be listed. */
        private final boolean plain;

        Reader(ChosenActions actions, BellmanStep step) {
            DecisionProcess now = actions.process.atStage(step.stage());
            index = actions.index;
            rule = actions.policy.at(step.stage());
            finder = new ActionFinder(now);
            rows = index.rows(now, step.scale());
            state = new int[now.states().dimension()];
            action = new int[now.actions().dimension()];
            timed = now.time() != Time.DISCRETE;
            plain = !timed || (!step.scale().perDecision() && !now.canEnd());
        }

        void read(int number, Visitor visitor) {
            index.read(number, state);
            int choices = finder.read(state, Math.max(0, rule.positions()[number]), action);
            if (plain && !rule.draws(number)) {
                visitor.visit(number, state, action, rule.positions()[number], 1);
                return;
            } else if (timed) {
                rows.read(number, row);
            }
            Lottery lottery = rule.lottery(number, choices);
            double[] shares = timed ? lottery.shares(rows::pace) : lottery.chances();
            for (int k = 0; k < shares.length; k++) {
                int position = lottery.positions()[k];
                finder.read(state, position, action);
                visitor.visit(number, state, action, position, shares[k] * (timed ? rows.accrual(position) : 1));
            }
        }
    }
}
