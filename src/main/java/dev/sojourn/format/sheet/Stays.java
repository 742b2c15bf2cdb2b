package dev.sojourn.format.sheet;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Text;
import dev.sojourn.model.admission.AdmissionDefinition;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.clustering.CentroidCluster;
import org.hipparchus.clustering.DoublePoint;
import org.hipparchus.clustering.KMeansPlusPlusClusterer;
import org.hipparchus.clustering.MultiKMeansPlusPlusClusterer;
import org.hipparchus.clustering.distance.EuclideanDistance;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.MathArrays;

/** The records of one specialty, kept sorted so that the order of the rows changes nothing. */
final class Stays {
    /** A record may be of a new patient, in a new period. */
    static final int BYTES_PER_RECORD = 260;

    private static final int MOST_CLUSTERED = 10_000;
    private static final int TRIALS = 10;
    private static final int MOST_ROUNDS = 100;

    private final Map<String, SortedMap<Integer, double[]>> patients = new TreeMap<>();

    /** Rows of the same patient and period add up. */
    void add(String patient, int period, double[] use) {
        patients.computeIfAbsent(patient, unseen -> new TreeMap<>()).merge(period, use, Stays::sum);
    }

    static double[] sum(double[] a, double[] b) {
        return MathArrays.ebeAdd(a, b);
    }

    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(4)).doubleValue();
    }

    Map<Integer, double[]> usePerPeriod() {
        Map<Integer, double[]> totals = new TreeMap<>();
        patients.values().forEach(stay -> stay.forEach((period, use) -> totals.merge(period, use, Stays::sum)));
        return totals;
    }

    /** A run of consecutive periods is a stay, and ends in a discharge. A patient's later stays are re-entries. */
    AdmissionDefinition.Specialty estimate(String name, PatientRecords.Options options, long periods) {
        List<double[]> uses = patients.values().stream()
                .flatMap(stay -> stay.values().stream())
                .toList();
        double[] spread = spread(uses);
        List<double[]> centres = centres(uses, spread, options);
        int count = centres.size();
        double[][] used = new double[count][spread.length];
        double[][] moves = new double[count][count + 1];
        double[] entries = new double[count];
        double[] returns = new double[count];
        Map<Integer, Integer> admitted = new HashMap<>();
        patients.values()
                .forEach(stay -> stay.forEach((period, use) -> {
                    int pattern = nearest(use, spread, centres);
                    double[] following = stay.get(period + 1);
                    used[pattern] = sum(used[pattern], use);
                    moves[pattern][following == null ? count : nearest(following, spread, centres)]++;
                    if (period.equals(stay.firstKey())) {
                        entries[pattern]++;
                        admitted.merge(period, 1, Integer::sum);
                    } else if (!stay.containsKey(period - 1)) {
                        returns[pattern]++;
                    }
                }));
        int reentries = (int) Math.round(Arrays.stream(returns).sum() / periods);
        List<List<Double>> usage = IntStream.range(0, count)
                .mapToObj(i -> Arrays.stream(used[i])
                        .mapToObj(
                                total -> rounded(total / Arrays.stream(moves[i]).sum()))
                        .toList())
                .toList();
        return new AdmissionDefinition.Specialty(
                Text.shorten(name),
                requireNonNullElse(options.maxAdmissions(), Collections.max(admitted.values())),
                null,
                boxed(reentries > 0 ? entries : sum(entries, returns)),
                null,
                Arrays.stream(moves).map(Stays::boxed).toList(),
                usage,
                reentries > 0 ? reentries : null,
                null,
                reentries > 0 ? boxed(returns) : null);
    }

    /** The patterns, in units of each resource's standard deviation, the lightest first. Each is nearest to some record. */
    private static List<double[]> centres(List<double[]> uses, double[] spread, PatientRecords.Options options) {
        int stride = (uses.size() - 1) / MOST_CLUSTERED + 1;
        List<DoublePoint> points = IntStream.iterate(0, i -> i < uses.size(), i -> i + stride)
                .mapToObj(i -> new DoublePoint(MathArrays.ebeDivide(uses.get(i), spread)))
                .toList();
        int patterns = (int) Math.min(
                requireNonNullElse(options.patterns(), 3),
                points.stream().distinct().count());
        KMeansPlusPlusClusterer<DoublePoint> means = new KMeansPlusPlusClusterer<>(
                patterns, MOST_ROUNDS, new EuclideanDistance(), new Well19937c(requireNonNullElse(options.seed(), 0L)));
        List<double[]> centres = new MultiKMeansPlusPlusClusterer<>(means, TRIALS)
                .cluster(points).stream()
                        .map(CentroidCluster::getCenter)
                        .map(centre -> centre.getPoint())
                        .sorted(Comparator.comparingDouble(
                                centre -> Arrays.stream(centre).sum()))
                        .toList();
        return uses.stream()
                .mapToInt(use -> nearest(use, spread, centres))
                .distinct()
                .sorted()
                .mapToObj(centres::get)
                .toList();
    }

    private static double[] spread(List<double[]> uses) {
        return IntStream.range(0, uses.get(0).length)
                .mapToDouble(j -> {
                    double mean =
                            uses.stream().mapToDouble(use -> use[j]).average().orElseThrow();
                    double deviation = Math.sqrt(uses.stream()
                            .mapToDouble(use -> (use[j] - mean) * (use[j] - mean))
                            .average()
                            .orElseThrow());
                    return deviation > 1e-9 * mean ? deviation : 1;
                })
                .toArray();
    }

    private static int nearest(double[] use, double[] spread, List<double[]> centres) {
        double[] point = MathArrays.ebeDivide(use, spread);
        return IntStream.range(0, centres.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> MathArrays.distance(point, centres.get(i))))
                .orElseThrow();
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
