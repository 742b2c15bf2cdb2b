package dev.sojourn.bench;

import dev.sojourn.input.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a Markdown table, a row at a time. */
final class Report {
    private Report() {}

    static void header(String... titles) {
        System.out.println();
        row((Object[]) titles);
        System.out.println("|" + "---|".repeat(titles.length));
    }

    /** Measured numbers get three digits, and counts all of theirs. */
    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Report::show).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String show(Object cell) {
        if (cell instanceof Double number) {
            return number.isNaN()
                    ? ""
                    : new BigDecimal(number).round(new MathContext(3)).toPlainString();
        }
        return cell instanceof Number count ? Text.count(count) : String.valueOf(cell);
    }

    static double median(double[] values) {
        return quantile(values, 0.5);
    }

    static double quantile(double[] values, double share) {
        return Arrays.stream(values).sorted().toArray()[(int) (share * (values.length - 1))];
    }

    static double seconds(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e9;
    }
}
