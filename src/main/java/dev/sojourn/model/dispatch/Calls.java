package dev.sojourn.model.dispatch;

import java.util.Arrays;

/** The waiting calls, in the order in which they came or were listed. */
final class Calls {
    int count;
    int[] origin = new int[16];
    int[] destination = new int[16];
    double[] arrival = new double[16];

    void add(int from, int to, double time) {
        makeRoom(count + 1);
        origin[count] = from;
        destination[count] = to;
        arrival[count++] = time;
    }

    void remove(int call) {
        move(this, call + 1, call, --count - call);
    }

    void copy(Calls from) {
        makeRoom(from.count);
        count = from.count;
        move(from, 0, 0, count);
    }

    private void move(Calls source, int from, int to, int length) {
        System.arraycopy(source.origin, from, origin, to, length);
        System.arraycopy(source.destination, from, destination, to, length);
        System.arraycopy(source.arrival, from, arrival, to, length);
    }

    private void makeRoom(int needed) {
        if (needed > origin.length) {
            origin = Arrays.copyOf(origin, 2 * needed);
            destination = Arrays.copyOf(destination, 2 * needed);
            arrival = Arrays.copyOf(arrival, 2 * needed);
        }
    }
}
