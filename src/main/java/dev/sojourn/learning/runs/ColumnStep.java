package dev.sojourn.learning.runs;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.columns.ColumnProgram;
import dev.sojourn.expression.columns.Lanes;
import dev.sojourn.mdp.Chance;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One step of a model's equations in every lane.
 *
 * <p>In continuous time each event has a clock of its own, which runs down at the event's rate and is wound up from its own
 * stream of random numbers (Anderson's next reaction method). Two policies then meet the same arrivals and the same service
 * times, however differently they act.
 */
final class ColumnStep {
    final float[] paid = new float[Lanes.COUNT];
    final float[] elapsed = new float[Lanes.COUNT];
    /** The discount so far; zero in a lane whose run is over. */
    final float[] weight = new float[Lanes.COUNT];

    private final StepFormulas formulas;
    private final Pools pools;
    private final float[][] frame;
    private final ColumnDraw[] draws;
    private final Assignments move;
    private final Assignments rest;
    private final float[] longest = new float[Lanes.COUNT];
    private final float[][] clocks;
    private final int[][] streams;
    private final float[] fired;

    /** Some expressions, all worked out before any is written to its column. */
    private static final class Assignments {
        final ColumnProgram program;
        final List<float[]> from = new ArrayList<>();
        final List<float[]> to = new ArrayList<>();

        Assignments(ColumnProgram program) {
            this.program = program;
        }

        void add(Expression value, float[] column) {
            // A bare slot may itself be overwritten first, so it goes through an operation.
            boolean bare = value instanceof Expression.Slot;
            if (!bare || program.column(value) != column) {
                from.add(program.column(bare ? Trees.apply(Operator.POSITION, value, value) : value));
                to.add(column);
            }
        }

        void run() {
            program.run();
            for (int i = 0; i < from.size(); i++) {
                System.arraycopy(from.get(i), 0, to.get(i), 0, Lanes.COUNT);
            }
        }
    }

    ColumnStep(StepFormulas formulas, Aim aim, Pools pools, Lanes lanes, float[][] frame) {
        this.formulas = formulas;
        this.pools = pools;
        this.frame = frame;
        this.draws = IntStream.range(0, formulas.random().size())
                .mapToObj(random -> new ColumnDraw(formulas, random, pools, lanes, frame))
                .toArray(ColumnDraw[]::new);
        this.clocks = new float[formulas.events().size()][Lanes.COUNT];
        this.streams = new int[clocks.length][Lanes.COUNT];
        List<float[]> columns = new ArrayList<>(List.of(frame));
        columns.addAll(List.of(paid, elapsed, weight, longest));
        columns.addAll(List.of(clocks));
        this.move = new Assignments(new ColumnProgram(lanes, columns::get));
        this.rest = new Assignments(new ColumnProgram(lanes, columns::get));
        Expression sign = Build.number(aim.meaning().isProbability() ? 0 : aim.sign());
        Expression discount = Build.slot(frame.length + 2);
        Expression lump = Build.times(discount, Build.times(sign, formulas.payoff()));
        move.add(Build.plus(Build.slot(frame.length), lump), paid);
        moveState(move, formulas.next(), aim);
        this.fired = clocks.length == 0 ? tick(aim, discount) : race(aim, sign, discount);
    }

    private void moveState(Assignments assignments, List<Expression> next, Aim aim) {
        for (int i = 0; i < next.size(); i++) {
            Expression stays = Build.slot(i);
            assignments.add(
                    aim.hasTarget() && !next.get(i).equals(stays)
                            ? Build.choice(Build.slot(frame.length + 2), next.get(i), stays)
                            : next.get(i),
                    frame[i]);
        }
    }

    private float[] tick(Aim aim, Expression discount) {
        double kept =
                aim.meaning().discountPerDecision() * Math.exp(-aim.meaning().discountRate());
        move.add(Build.plus(Build.slot(frame.length + 1), Build.number(1)), elapsed);
        move.add(Build.times(Build.number(kept), discount), weight);
        return new float[0];
    }

    /** Returns the column of the event that comes first, or −1 where none does. */
    private float[] race(Aim aim, Expression sign, Expression discount) {
        List<StepFormulas.Event> events = formulas.events();
        Expression never = Build.slot(frame.length + 3);
        IntFunction<Expression> clock = event -> Build.slot(frame.length + 4 + event);
        List<Expression> waits = IntStream.range(0, events.size())
                .mapToObj(e -> Build.choice(
                        Build.less(Build.number(0), events.get(e).rate()),
                        Trees.apply(
                                Operator.DIVIDE, clock.apply(e), events.get(e).rate()),
                        Build.number(Float.MAX_VALUE)))
                .toList();
        Expression wait = Build.min(never, Build.all(waits, Build::min));
        List<Expression> next = new ArrayList<>(IntStream.range(0, formulas.firstDecision())
                .mapToObj(Build::slot)
                .toList());
        Expression first = Build.number(-1);
        for (int e = 0; e < events.size(); e++) {
            first = Build.choice(Build.equal(waits.get(e), wait), Build.number(e), first);
            rest.program.column(first);
        }
        List<Expression> running = new ArrayList<>(List.of(formulas.payoffRate()));
        for (int e = 0; e < events.size(); e++) {
            StepFormulas.Event event = events.get(e);
            Expression happens = Build.equal(first, Build.number(e));
            event.changes().forEach((i, value) -> {
                next.set(i, Build.choice(happens, value, next.get(i)));
                rest.program.column(next.get(i));
            });
            running.add(Build.times(event.rate(), event.payoff()));
            rest.add(
                    Build.max(Build.number(0), Build.minus(clock.apply(e), Build.times(event.rate(), wait))),
                    clocks[e]);
        }
        double rate = aim.meaning().discountRate();
        Expression kept =
                rate == 0 ? Build.number(1) : Trees.apply(Operator.EXP, Build.times(Build.number(-rate), wait));
        // A float cannot tell a short wait's discount from 1, so the mean of its two ends stands in for the integral.
        Expression length = rate == 0
                ? wait
                : Build.choice(
                        Build.less(wait, Build.number(0.05 / rate)),
                        Build.times(Build.times(Build.number(0.5), wait), Build.plus(Build.number(1), kept)),
                        Build.times(Build.number(1 / rate), Build.minus(Build.number(1), kept)));
        Expression flow = Build.times(sign, Build.all(running, Build::plus));
        rest.add(Build.plus(Build.slot(frame.length), Build.times(Build.times(discount, length), flow)), paid);
        rest.add(Build.plus(Build.slot(frame.length + 1), wait), elapsed);
        rest.add(Build.times(Build.times(Build.number(aim.meaning().discountPerDecision()), kept), discount), weight);
        moveState(rest, next, aim);
        return rest.program.column(first);
    }

    /** @param mostTime what a state that is never left is taken to last */
    void begin(long seed, float mostTime) {
        Arrays.fill(weight, 1);
        Arrays.fill(longest, mostTime);
        for (int event = 0; event < clocks.length; event++) {
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                streams[event][lane] = (int) Chance.branch(Chance.branch(seed, event), lane % (Lanes.COUNT / 2));
                wind(event, lane);
            }
        }
    }

    private void wind(int event, int lane) {
        clocks[event][lane] = pools.exponential[streams[event][lane]++ & (Pools.SIZE - 1)];
    }

    void advance(long seed) {
        draw(seed, true);
        move.run();
        if (clocks.length > 0) {
            draw(seed, false);
            rest.run();
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                if (fired[lane] >= 0) {
                    wind((int) fired[lane], lane);
                }
            }
        }
    }

    /** The events read the state after the decision's own move, so their random values are found again from there. */
    private void draw(long seed, boolean first) {
        for (int i = 0; i < draws.length && (first || move.from.size() > 1); i++) {
            draws[i].fill(seed);
        }
    }

    /** In operations on whole columns. */
    int work() {
        return move.program.size()
                + move.from.size()
                + rest.program.size()
                + rest.from.size()
                + Arrays.stream(draws).mapToInt(ColumnDraw::work).sum()
                + (clocks.length == 0 ? 0 : 30);
    }
}
