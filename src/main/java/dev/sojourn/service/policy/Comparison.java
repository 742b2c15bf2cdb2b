package dev.sojourn.service.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.mdp.Variable;
import dev.sojourn.service.web.Refusal;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;

/** Goes through two stored policies, a batch of states at a time, and counts where they differ. */
final class Comparison {

    /** The rows of a batch lie in few enough chunks to stay decoded. */
    private static final int BATCH = 1 << 16;

    private static final int MOST_SHOWN = 50;

    /** Two solves of one problem give chances that differ in their last digits. */
    private static final double SAME_CHANCE = 1e-6;

    private final StoredPolicy first;
    private final StoredPolicy second;
    private final List<Differences.Difference> some = new ArrayList<>();
    private long differing;

    Comparison(StoredPolicy first, StoredPolicy second) {
        this.first = first;
        this.second = second;
        if (!variablesOf(first).equals(variablesOf(second))) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "The states of these jobs have different variables, so their policies cannot be compared. Choose two jobs on one model.");
        }
    }

    private static List<Map.Entry<String, List<String>>> variablesOf(StoredPolicy policy) {
        return requireNonNullElse(policy.header().stateVariables(), List.<Variable>of()).stream()
                .map(variable -> Map.entry(variable.name(), variable.symbols()))
                .toList();
    }

    Differences count(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        int stages = Stream.of(first.header(), second.header())
                .filter(PolicyHeader::staged)
                .mapToInt(PolicyHeader::stages)
                .min()
                .orElse(1);
        long states = 0;
        for (long start = 0; start < first.header().rows(); start += BATCH) {
            long[] theirs =
                    rowsInSecond(start, (int) Math.min(BATCH, first.header().rows() - start));
            int[] order = IntStream.range(0, theirs.length)
                    .filter(i -> theirs[i] >= 0)
                    .toArray();
            IntArrays.mergeSort(order, (a, b) -> Long.compare(theirs[a], theirs[b]));
            states += order.length;
            for (int stage = 0; stage < stages; stage++) {
                if (System.nanoTime() - deadline > 0) {
                    return new Differences(states, stages, differing, false, some);
                }
                for (int i : order) {
                    compare(stage, start + i, theirs[i]);
                }
            }
        }
        return new Differences(states, stages, differing, true, some);
    }

    /** Jobs on one model mostly list their states alike, which spares the search. */
    private long[] rowsInSecond(long start, int count) {
        long[] same = LongStream.range(start, start + count).toArray();
        boolean inReach = start + count <= second.header().rows();
        if (first.grid() == null) {
            List<String> names = names(first, same);
            return inReach && names.equals(names(second, same)) ? same : second.rowsOfNames(names);
        }
        int[][] points = points(first, same);
        return inReach && Arrays.deepEquals(points, points(second, same))
                ? same
                : second.rowsOfPoints(Arrays.asList(points));
    }

    private static List<String> names(StoredPolicy policy, long[] rows) {
        return Arrays.stream(rows).mapToObj(row -> policy.name((int) row)).toList();
    }

    private static int[][] points(StoredPolicy policy, long[] rows) {
        int[][] points = new int[rows.length][requireNonNull(policy.grid()).dimension()];
        IntStream.range(0, rows.length).forEach(i -> policy.readState(rows[i], points[i]));
        return points;
    }

    private void compare(int stage, long row, long theirs) {
        int own = first.header().staged() ? stage : 0;
        int other = second.header().staged() ? stage : 0;
        boolean agree = first.distribution(own, row) == null && second.distribution(other, theirs) == null
                ? first.action(own, row).equals(second.action(other, theirs))
                : areAlike(chances(first, own, row), chances(second, other, theirs));
        if (!agree && differing++ < MOST_SHOWN) {
            some.add(new Differences.Difference(
                    stage,
                    Lookup.rows(first, own, row, 1).get(0),
                    Lookup.rows(second, other, theirs, 1).get(0)));
        }
    }

    private static Map<Object, Double> chances(StoredPolicy policy, int stage, long row) {
        List<Lookup.Option> options = Lookup.Option.of(policy, stage, row);
        return options == null
                ? Map.of(policy.action(stage, row), 1.0)
                : options.stream()
                        .collect(Collectors.toMap(Lookup.Option::action, Lookup.Option::probability, Double::sum));
    }

    private static boolean areAlike(Map<Object, Double> one, Map<Object, Double> other) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream())
                .allMatch(action ->
                        Math.abs(one.getOrDefault(action, 0.0) - other.getOrDefault(action, 0.0)) <= SAME_CHANCE);
    }
}
