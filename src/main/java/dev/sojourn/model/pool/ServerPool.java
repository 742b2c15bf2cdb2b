package dev.sojourn.model.pool;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Review;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dynamics of a {@link ServerPoolDefinition}. A state is the moment after an event, before the decision. */
final class ServerPool implements EnumerableModel {
    static final int CUSTOMERS = 0;
    static final int ACTIVE = 1;
    static final int EVENT = 2;
    static final int ARRIVAL = 0;
    static final int DEPARTURE = 1;
    static final int KEEP = 0;
    static final int ACTIVATE = 1;
    static final int DEACTIVATE = 2;

    private static final int PHASE_END = 2;
    private static final int FIRST_PHASE = 3;

    final ServerPoolDefinition pool;
    private final ServiceTime.Coxian service;
    private final Grid states;
    private final Names actions = new Names(List.of("keep", "activate", "deactivate"));

    ServerPool(ServerPoolDefinition pool, ServiceTime.Coxian service) {
        this.pool = pool;
        this.service = service;
        this.states = new Grid(Stream.concat(
                        Stream.of(
                                Variable.of("customers", 0, pool.capacity()),
                                Variable.of("active", 0, pool.servers()),
                                Variable.symbolic("event", List.of("arrival", "departure", "phase"))),
                        IntStream.rangeClosed(1, service.rates().length)
                                .mapToObj(k -> Variable.of("phase" + k, 0, pool.servers())))
                .toList());
    }

    @Override
    public Objective objective() {
        return Objective.MINIMISE;
    }

    @Override
    public Time time() {
        return Time.CONTINUOUS;
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space actions() {
        return actions;
    }

    /** Empty and switched off, with nothing to decide until the first arrival. */
    @Override
    public int[] initialState() {
        int[] state = new int[states.dimension()];
        state[EVENT] = PHASE_END;
        return state;
    }

    @Override
    public boolean fillsItsSpace() {
        return false;
    }

    @Override
    public List<String> observed() {
        return states.names().subList(0, FIRST_PHASE);
    }

    /** The action other than keeping that a state offers, if any. */
    int switchIn(int[] state) {
        return state[EVENT] == ARRIVAL && state[ACTIVE] < pool.servers()
                ? ACTIVATE
                : state[EVENT] == DEPARTURE && state[ACTIVE] > 0 ? DEACTIVATE : KEEP;
    }

    @Override
    public Lister lister() {
        int[] action = new int[1];
        int[] next = new int[states.dimension()];
        return (state, sink) -> {
            action[0] = KEEP;
            if (sink.choice(action)) {
                describe(state, KEEP, next, sink);
            }
            action[0] = switchIn(state);
            if (action[0] != KEEP && sink.choice(action)) {
                describe(state, action[0], next, sink);
            }
        };
    }

    private void describe(int[] state, int action, int[] next, ChoiceSink sink) {
        ServerPoolDefinition.PoolCosts costs = pool.costs();
        System.arraycopy(state, 0, next, 0, next.length);
        next[ACTIVE] = active(state, action);
        next[FIRST_PHASE] += starting(state, action);
        boolean full = state[CUSTOMERS] == pool.capacity();
        sink.payoff(action == ACTIVATE ? orZero(costs.activation()) : 0);
        sink.payoffRate(orZero(costs.holding()) * state[CUSTOMERS]
                + orZero(costs.service()) * busy(next)
                + orZero(costs.active()) * next[ACTIVE]
                + (full ? orZero(costs.rejection()) * pool.arrivalRate() : 0));

        int served = !full && next[ACTIVE] > next[CUSTOMERS] ? 1 : 0;
        next[EVENT] = ARRIVAL;
        next[FIRST_PHASE] += served;
        sink.shift(next, CUSTOMERS, full ? 0 : 1, pool.arrivalRate());
        next[FIRST_PHASE] -= served;
        for (int phase = 0; phase < service.rates().length; phase++) {
            double rate = next[FIRST_PHASE + phase]-- * service.rates()[phase];
            double onward = service.onward()[phase];
            if (rate * onward > 0) {
                next[EVENT] = PHASE_END;
                sink.shift(next, FIRST_PHASE + phase + 1, 1, rate * onward);
            }
            if (rate * (1 - onward) > 0) {
                next[EVENT] = DEPARTURE;
                sink.shift(next, CUSTOMERS, -1, rate * (1 - onward));
            }
            next[FIRST_PHASE + phase]++;
        }
    }

    private static int active(int[] state, int action) {
        return state[ACTIVE] + (action == ACTIVATE ? 1 : action == DEACTIVATE ? -1 : 0);
    }

    /** The services that begin at the decision. */
    private static int starting(int[] state, int action) {
        return Math.max(0, Math.min(state[CUSTOMERS], active(state, action)) - busy(state));
    }

    private static int busy(int[] state) {
        int busy = 0;
        for (int i = FIRST_PHASE; i < state.length; i++) {
            busy += state[i];
        }
        return busy;
    }

    /** Time passes after the decision, so the variables that it changes are measured after it. */
    @Override
    public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        Map<String, ToDoubleBiFunction<int[], int[]>> measures = new LinkedHashMap<>();
        measures.put("active", (state, action) -> active(state, action[0]));
        measures.put("phase1", (state, action) -> state[FIRST_PHASE] + starting(state, action[0]));
        measures.put("busy", (state, action) -> busy(state) + starting(state, action[0]));
        measures.put("rejectionRate", (state, action) -> state[CUSTOMERS] == pool.capacity() ? pool.arrivalRate() : 0);
        return measures;
    }

    @Override
    public void review(Review review) {
        review.notes()
                .detail(
                        "service",
                        new TreeMap<>(Map.of(
                                "rates",
                                service.rates(),
                                "continue",
                                Arrays.copyOf(service.onward(), service.rates().length - 1))));
        Hysteresis.of(review, this).ifPresent(thresholds -> review.notes().detail("thresholds", thresholds));
    }

    private static double orZero(@Nullable Double cost) {
        return cost == null ? 0 : cost;
    }
}
