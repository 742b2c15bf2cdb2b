package dev.sojourn.model.factored;

import dev.sojourn.input.Term;
import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** The families of distributions, each with what it asks of its parameters. */
enum Family {
    POISSON("poisson"),
    BINOMIAL("binomial"),
    NEGATIVE_BINOMIAL("negativeBinomial"),
    GEOMETRIC("geometric"),
    NORMAL("normal"),
    GAMMA("gamma"),
    UNIFORM("uniform"),
    LISTED("values");

    static final double LARGEST_MEAN = 1e9;

    /** A binomial with up to this many trials keeps every outcome. */
    static final int FEW_TRIALS = 32;

    final String field;

    /** Hears what one parameter must satisfy, and throws if it does not. */
    @FunctionalInterface
    interface Demands {
        void require(boolean holds, int parameter, String fix);
    }

    Family(String field) {
        this.field = field;
    }

    /** The parameters that a definition gives this family, or null if it is of another. Those of a list stand apart. */
    @Nullable
    List<Term> parameters(FactoredDefinition.Distribution given) {
        return switch (this) {
            case POISSON -> given.poisson() == null ? null : List.of(given.poisson());
            case BINOMIAL -> given.binomial();
            case NEGATIVE_BINOMIAL -> given.negativeBinomial();
            case GEOMETRIC -> given.geometric() == null ? null : List.of(given.geometric());
            case NORMAL -> given.normal();
            case GAMMA -> given.gamma();
            case UNIFORM -> given.uniform();
            case LISTED -> given.values() == null ? null : List.of();
        };
    }

    /** Whether it is a continuous distribution, of which the nearest whole number is taken. */
    boolean isRounded() {
        return this == NORMAL || this == GAMMA;
    }

    boolean hasTails() {
        return this != UNIFORM && this != LISTED;
    }

    /** For a family that {@link #hasTails}. One with a single parameter ignores the second. */
    Law law(double a, double b, Demands demands) {
        demands.require(
                a >= 0 || this == NORMAL,
                0,
                this == BINOMIAL ? "Make the number of trials 0 or more." : "Make it 0 or more.");
        demands.require(b >= 0, 1, "Make it 0 or more.");
        demands.require(
                b <= 1 || (this != BINOMIAL && this != NEGATIVE_BINOMIAL), 1, "Keep the probability within 0 and 1.");
        double mean = this == NEGATIVE_BINOMIAL
                ? a * (1 - b) / b
                : this == GAMMA ? a * b : this == BINOMIAL ? 0 : Math.abs(a);
        demands.require(
                mean <= LARGEST_MEAN,
                this == NEGATIVE_BINOMIAL || this == GAMMA ? 1 : 0,
                this == POISSON ? "A Poisson mean may be at most 1e9." : "The mean may be at most 1e9.");
        return switch (this) {
            case POISSON -> Law.poisson(a);
            case BINOMIAL -> Law.binomial((int) a, b);
            case NEGATIVE_BINOMIAL -> Law.negativeBinomial(a, b);
            case GEOMETRIC -> Law.negativeBinomial(1, 1 / (1 + a));
            case NORMAL -> b == 0 ? Law.sure((int) Math.round(a)) : Law.rounded(NormalDistribution.of(a, b));
            case GAMMA -> a * b == 0 ? Law.sure(0) : Law.rounded(GammaDistribution.of(a, b));
            case UNIFORM, LISTED -> throw new IllegalStateException(this + " is listed whole");
        };
    }
}
