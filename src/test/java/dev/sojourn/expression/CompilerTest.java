package dev.sojourn.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import dev.sojourn.testing.Damage;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerTest {
    private static final String[] NUMBER_FORMS = {
        "(N + N)",
        "(N - N)",
        "N * N",
        "N / N",
        "N % N",
        "-N",
        "abs(N)",
        "floor(N)",
        "ceil(N)",
        "round(N)",
        "exp(N)",
        "log(N)",
        "sqrt(N)",
        "pow(N, N)",
        "min(N, N, N)",
        "max(N, N)",
        "(T ? N : N)",
        "table[abs(floor(N)) % 2][y]"
    };
    private static final String[] TRUTH_FORMS = {
        "(N < N)",
        "(N <= N)",
        "(N > N)",
        "(N >= N)",
        "(N == N)",
        "(N != N)",
        "(T == T)",
        "!T",
        "(T && T && T)",
        "(T || T)",
        "(T ? T : T)"
    };

    static Expression check(String text) {
        Scope scope = StateFormulas.variablesOf(new Grid(List.of(Variable.of("x", -9, 9), Variable.of("y", 0, 2))));
        scope.define(
                "table",
                () -> new Expression.Slice(new double[] {1, 2, 3, 4, 5, 6.5}, List.of(2, 3), Expression.Literal.of(0)));
        return new Checker().check(Parser.field(text, Limits.DEFAULT, new Faults().at("cost")), null, scope);
    }

    private static String random(char type, int depth, SplittableRandom random) {
        String[] forms = depth == 0
                ? (type == 'N'
                        ? new String[] {"x", "y", "x", "2", "0.5", "0"}
                        : new String[] {"true", "false", "(x > y)"})
                : type == 'N' ? NUMBER_FORMS : TRUTH_FORMS;
        return Pattern.compile("[NT]")
                .matcher(forms[random.nextInt(forms.length)])
                .replaceAll(hole -> random(hole.group().charAt(0), Math.max(0, depth - random.nextInt(1, 3)), random));
    }

    private static Object outcome(DoubleSupplier evaluation) {
        try {
            return evaluation.getAsDouble();
        } catch (Functions.Undefined e) {
            return e.getMessage();
        }
    }

    @Property(tries = 1500, seed = "6", shrinking = ShrinkingMode.OFF)
    void compiledCodeEqualsTheTree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = random(random.nextBoolean() ? 'N' : 'T', random.nextInt(1, 8), random);
        Expression tree = check(text);
        Compiler.Code code = Compiler.compile(tree);
        for (int i = 0; i < 10; i++) {
            double[] frame = {random.nextInt(-9, 10), random.nextInt(4)};
            assertThat(outcome(() -> code.run(frame))).as(text).isEqualTo(outcome(() -> tree.evaluate(frame)));
        }
    }

    @Property(tries = 3000, seed = "7", shrinking = ShrinkingMode.OFF)
    void damagedTextIsAnExpressionOrARefusalWithItsColumn(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        try {
            assertThat(Compiler.compile(check(Damage.to(random('N', 4, random), random))))
                    .isNotNull();
        } catch (InvalidInputException refusal) {
            assertThat(refusal.faults().get(0).pointer()).isEqualTo("/cost");
            assertThat(refusal.faults().get(0).column()).isPositive();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1 + 2 * x;7",
                "10 - 4 - x;3",
                "7 / 2;3.5",
                "-1 % 4;3",
                "-x * -x;9",
                "round(-2.5);-2",
                "x > 5 ? 1 : x > 2 ? 2 : 3;2",
                "true || false && false;1",
                "table[1][y];6.5",
                "y == 2 || 1 / (y - 2) > 0;1",
                "1.5e1 + .5;15.5",
                "max(1, x, 2);3"
            })
    void operatorsMeanWhatTheyDoInArithmetic(String text, double value) {
        assertThat(Compiler.compile(check(text)).run(new double[] {3, 2})).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "x + tabel[0][0];column 5: Unknown name 'tabel'. Did you mean 'table'?",
                "x = 1;Write '=='",
                "x ^ 2;pow(a, b)",
                "x // 2;floor(a / b)",
                "5 * (x > 1);? 1 : 0",
                "x ? 1 : 2;Compare it",
                "flor(x);'floor'",
                "pow(x);Give it 2",
                "(x + 1;Expected ')'",
                "table[0];Pick an entry",
                "x[0];Only a list",
                "System.exit(0);column 7"
            })
    void aMistakeIsPlacedAndExplained(String text, String message) {
        assertThat(Requests.refusal(() -> check(text))).contains("/cost", message);
    }

    @Test
    void largeExpressionsCompileAndLargerOnesAreRefused() {
        assertThat(Compiler.compile(check("x" + "+x*y".repeat(350))).run(new double[] {1, 2}))
                .isEqualTo(701);
        assertThat(Compiler.compile(check("x<0||".repeat(1900) + "y>1")).run(new double[] {1, 2}))
                .isEqualTo(1);
        assertThat(Requests.refusal(() -> check("x" + "+x".repeat(4000)))).contains("deep");
        assertThat(Requests.refusal(() -> check("-".repeat(9000) + "x"))).contains("deep");
        assertThat(Requests.refusal(() -> check("(".repeat(200) + "x" + ")".repeat(200))))
                .contains("sojourn.limits.nesting");
        assertThat(Requests.refusal(() -> check("x" + " ".repeat(10_000))))
                .contains("sojourn.limits.expression-length");
    }
}
