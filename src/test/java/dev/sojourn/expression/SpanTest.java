package dev.sojourn.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpanTest {
    @ParameterizedTest
    @CsvSource({
        "EXP, -2, 3, 0, 0",
        "LN, 0.5, 3, 0, 0",
        "SQRT, 0, 3, 0, 0",
        "POW, -2, 3, 2, 2",
        "POW, -2, 3, 3, 3",
        "POW, -3, -1, 2, 2",
        "POW, 0.25, 3, -1, 2",
        "POW, 0, 0.5, 1, 2"
    })
    void theSpanOfAFunctionIsTheRangeOfItsValues(
            Operator operator, double low, double high, double least, double most) {
        Expression tree = Trees.apply(
                operator,
                IntStream.range(0, operator.arity).mapToObj(Build::slot).toArray(Expression[]::new));
        DoubleSummaryStatistics values = IntStream.range(0, 21 * 21)
                .mapToDouble(i -> tree.evaluate(new double[] {
                    low + (high - low) * (i % 21) / 20, least + (most - least) * Math.floorDiv(i, 21) / 20
                }))
                .summaryStatistics();

        assertThat(Span.of(tree, new Span[] {Span.of(low, high), Span.of(least, most)}))
                .isEqualTo(Span.of(values.getMin(), values.getMax()));
    }

    @Test
    void aPowerThatMayHaveNoLimitHasAnEndlessSpan() {
        Expression power = Trees.apply(Operator.POW, Build.slot(0), Build.slot(1));

        assertThat(Span.of(power, new Span[] {Span.of(-1, 1), Span.of(-1, -1)}).width())
                .isInfinite();
        assertThat(Span.of(power, new Span[] {Span.of(0, 1), Span.of(-2, 2)}).highest())
                .isInfinite();
    }
}
