package dev.sojourn.model.dispatch;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Simulator;
import java.util.Arrays;
import tools.jackson.databind.JsonNode;

/**
 * The discrete-event simulator. It stops whenever a call waits and a vehicle is idle. The nth call of a future is a
 * function of the seed and n alone, so every policy meets the same calls.
 */
final class Fleet extends Simulator {
    private static final int MOST_WAITING = 100_000;

    private final Dispatch dispatch;
    private final Network network;
    private final boolean reserves;
    /** Where each vehicle is or will be when free, and from when. */
    private final int[] location;

    private final double[] freeAt;
    private final Calls calls = new Calls();
    private final int[] idle;
    private int idleCount;
    private long arrivals;
    private double nextArrival = Double.POSITIVE_INFINITY;

    Fleet(Dispatch dispatch) {
        super(dispatch);
        this.dispatch = dispatch;
        this.network = dispatch.network();
        this.reserves = Boolean.TRUE.equals(dispatch.definition().reserveBusyVehicles());
        this.location = new int[dispatch.definition().vehicles()];
        this.freeAt = new double[location.length];
        this.idle = new int[location.length];
    }

    @Override
    public void start(long newSeed, double until) {
        super.start(newSeed, until);
        Arrays.setAll(location, vehicle -> (int) Chance.below(network.places(), Chance.branch(newSeed, -2), vehicle));
        Arrays.fill(freeAt, 0);
        calls.count = 0;
        runToDecision();
    }

    @Override
    public void read(JsonNode node, Faults faults) {
        Situation situation = Situation.read(node, location.length, faults);
        Arrays.setAll(
                location,
                i -> network.place(
                        situation.vehicles().get(i).location(),
                        faults.at("vehicles").at(i).at("location")));
        Arrays.setAll(
                freeAt, i -> requireNonNullElse(situation.vehicles().get(i).freeIn(), 0.0));
        for (Situation.Call call : situation.calls()) {
            Faults here = faults.at("calls").at(calls.count);
            calls.add(
                    network.place(call.origin(), here.at("origin")),
                    network.place(call.destination(), here.at("destination")),
                    -requireNonNullElse(call.waited(), 0.0));
        }
        faults.throwIfAny();
        runToDecision();
    }

    @Override
    public void copy(Simulator from) {
        super.copy(from);
        Fleet other = (Fleet) from;
        System.arraycopy(other.location, 0, location, 0, location.length);
        System.arraycopy(other.freeAt, 0, freeAt, 0, freeAt.length);
        System.arraycopy(other.idle, 0, idle, 0, other.idleCount);
        idleCount = other.idleCount;
        calls.copy(other.calls);
        arrivals = other.arrivals;
        nextArrival = other.nextArrival;
    }

    /** Arrivals have no memory, so the wait for the next one can be drawn anew. */
    @Override
    public void branch(long newSeed, double lookAhead) {
        super.branch(newSeed, lookAhead);
        arrivals = 0;
        schedule(time);
    }

    @Override
    public boolean hasEnded() {
        return calls.count == 0;
    }

    @Override
    public long actions() {
        return offersBusy() ? location.length : (long) idleCount * calls.count;
    }

    @Override
    public void action(long position, int[] into) {
        into[0] = offersBusy() ? (int) position : idle[(int) (position / calls.count)];
        into[1] = (int) (position % calls.count);
    }

    @Override
    public boolean offers(int[] action) {
        return action[0] >= 0
                && action[0] < location.length
                && action[1] >= 0
                && action[1] < calls.count
                && (offersBusy() || freeAt[action[0]] <= time);
    }

    private boolean offersBusy() {
        return reserves && calls.count == 1;
    }

    @Override
    public double expectedPayoff(int[] action) {
        return pickUp(action) - calls.arrival[action[1]];
    }

    private double pickUp(int[] action) {
        return Math.max(time, freeAt[action[0]]) + network.travel(location[action[0]], calls.origin[action[1]]);
    }

    @Override
    protected double advance(int[] action, long stepSeed) {
        double wait = expectedPayoff(action);
        freeAt[action[0]] = pickUp(action) + network.travel(calls.origin[action[1]], calls.destination[action[1]]);
        location[action[0]] = calls.destination[action[1]];
        calls.remove(action[1]);
        runToDecision();
        return wait;
    }

    private void runToDecision() {
        double firstFree = Double.POSITIVE_INFINITY;
        for (double at : freeAt) {
            firstFree = at < firstFree ? at : firstFree;
        }
        if (calls.count == 0 && nextArrival == Double.POSITIVE_INFINITY) {
            return;
        }
        time = Math.max(Math.max(time, firstFree), calls.count == 0 ? nextArrival : time);
        while (nextArrival <= time) {
            int origin = dispatch.demand().origin(Chance.uniform(seed, 3 * arrivals + 1));
            calls.add(
                    origin,
                    dispatch.demand().destination(origin, Chance.uniform(seed, 3 * arrivals++ + 2)),
                    nextArrival);
            schedule(nextArrival);
        }
        idleCount = 0;
        for (int vehicle = 0; vehicle < freeAt.length; vehicle++) {
            idle[idleCount] = vehicle;
            idleCount += freeAt[vehicle] <= time ? 1 : 0;
        }
    }

    private void schedule(double after) {
        if (calls.count > MOST_WAITING) {
            throw new InvalidInputException(
                    "/model/arrivalRate",
                    "More than " + Text.count(MOST_WAITING)
                            + " calls are waiting: the fleet cannot keep up. Add vehicles, or lower the arrival rate or the horizon.");
        }
        double at = after + Chance.exponential(dispatch.definition().arrivalRate(), seed, 3 * arrivals);
        nextArrival = at < end ? at : Double.POSITIVE_INFINITY;
    }

    int waiting() {
        return calls.count;
    }

    int oldest() {
        int oldest = 0;
        for (int call = 1; call < calls.count; call++) {
            oldest = calls.arrival[call] < calls.arrival[oldest] ? call : oldest;
        }
        return oldest;
    }

    /** Writes the nearest pair of an idle vehicle and one of so many calls from {@code first}, and returns its wait. */
    double nearest(int first, int count, int[] action) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < idleCount; i++) {
            int call = network.nearest(location[idle[i]], calls.origin, first, first + count);
            double travel = network.travel(location[idle[i]], calls.origin[call]);
            if (travel < least) {
                least = travel;
                action[0] = idle[i];
                action[1] = call;
            }
        }
        return expectedPayoff(action);
    }
}
