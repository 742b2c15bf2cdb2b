package dev.sojourn.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.testing.LinkedModels;
import dev.sojourn.testing.Models;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the bound to the exact optimum of small linked models, of every kind and under every criterion that has one. */
class BoundPropertiesTest {
    private static final List<LinkedModels.Link> LINKS = List.of(LinkedModels.Link.values());
    private static final int SEEDS = Integer.getInteger("seeds", 2);

    static Stream<Arguments> settings() {
        return Stream.of(false, true)
                .flatMap(continuous -> Stream.of(
                                "{type: average}",
                                continuous ? "{type: discounted, rate: 0.2}" : "{type: discounted, discount: 0.85}",
                                "{type: finite-horizon, horizon: 5, discount: 0.95, terminalValues: 'wear1 - 0.3 * wear2 * wear1'}")
                        .map(criterion -> Arguments.of(continuous, criterion)));
    }

    private static Bounded drawn(long seed, Set<LinkedModels.Link> links, boolean continuous, String criterion) {
        boolean staged = criterion.contains("horizon") && seed % 3 > 0;
        return Bounded.of(new LinkedModels(seed, links, continuous, staged).text(seed % 2 == 1), criterion);
    }

    private static void assertHolds(Bounded bounded, String what) {
        double optimum = bounded.optimum().upper();
        assertThat(bounded.bound()).as(what).isFinite().isLessThanOrEqualTo(optimum);
        assertAlwaysAllowed(bounded, what);
    }

    private static void assertAlwaysAllowed(Bounded bounded, String what) {
        Policy.Chooser chooser = bounded.policy().chooser();
        Simulator at = bounded.model().simulator();
        int[] action = new int[bounded.model().actions().dimension()];
        SplittableRandom states = new SplittableRandom(1);
        for (int i = 0; i < 40; i++) {
            at.moveTo(
                    bounded.model().states().variables().stream()
                            .mapToInt(one -> states.nextInt(one.min(), one.max() + 1))
                            .toArray(),
                    i % 5);
            chooser.choose(at, 0, action);
            assertThat(at.offers(action))
                    .as(what + " in " + Arrays.toString(at.state()))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("settings")
    void underEachLinkNoPolicyBeatsTheBound(boolean continuous, String criterion) {
        for (LinkedModels.Link link : LINKS) {
            for (int i = 0; i < SEEDS; i++) {
                long seed = 1000L * LINKS.indexOf(link) + i + (continuous ? 100 : 0) + criterion.length();
                assertHolds(drawn(seed, EnumSet.of(link), continuous, criterion), link + " " + seed);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("settings")
    void underSeveralLinksNoPolicyBeatsTheBound(boolean continuous, String criterion) {
        for (long seed = 0; seed < 5L * SEEDS; seed++) {
            Set<LinkedModels.Link> links = EnumSet.noneOf(LinkedModels.Link.class);
            new SplittableRandom(seed + criterion.length())
                    .ints(4, 0, LINKS.size())
                    .forEach(i -> links.add(LINKS.get(i)));
            if (links.contains(LinkedModels.Link.EXACT_BUDGET)) {
                links.remove(LinkedModels.Link.FRACTIONAL_BUDGET);
            }
            assertHolds(drawn(seed, links, continuous, criterion), links + " " + seed);
        }
    }

    /** Without a link that binds, nothing is relaxed. This is what keeps a bound that is always far too low from passing. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: average}",
                "{type: discounted, discount: 0.9}",
                "{type: finite-horizon, horizon: 4, terminalValues: '2 * wear2'}"
            })
    void partsThatShareOnlyWhatNoDecisionMovesAreSolvedExactly(String criterion) {
        for (long seed = 0; seed < 3L * SEEDS; seed++) {
            Bounded bounded = drawn(
                    seed,
                    EnumSet.of(seed % 4 < 2 ? LinkedModels.Link.SEASON : LinkedModels.Link.COMMON_SHOCK),
                    false,
                    criterion);
            double optimum = bounded.optimum().upper();

            assertThat(bounded.bound()).isBetween(optimum - 1e-6, optimum);
            assertThat(bounded.policyCost()).isCloseTo(optimum, within(1e-5));
        }
    }

    /** Over one stage from a known state, the parts' values are the true ones, so the policy must find the best joint action. */
    @ParameterizedTest
    @EnumSource(
            value = LinkedModels.Link.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"WORST", "TWO_CREWS"})
    void thePolicyTakesTheBestActionUnderTheTrueLink(LinkedModels.Link link) {
        for (long seed = 0; seed < 4L * SEEDS; seed += 2) {
            Bounded bounded = drawn(
                    seed,
                    EnumSet.of(link),
                    false,
                    "{type: finite-horizon, horizon: 1, terminalValues: '3 * wear1 + 2 * wear2 * wear2'}");

            assertThat(bounded.policyCost())
                    .as("seed " + seed)
                    .isCloseTo(bounded.optimum().upper(), within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "[[0, 3, 9], [1, 0, 6], [7, 2, 0]]"})
    void setUpProductionIsBoundedByItsItems(String setupCost) {
        String text = Models.setupProduction(2, 8, 6)
                .replace("setupCost: 8", "setupCost: " + setupCost)
                .replace(
                        "productionRate: 2,",
                        "productionRate: 2, lotSize: 2, orderSizes: [0.7, 0.3], runningCost: 0.5,");
        for (String criterion :
                List.of("{type: average}", "{type: discounted, rate: 0.1}", "{type: finite-horizon, horizon: 20}")) {
            Bounded bounded = Bounded.of(text, criterion);
            double optimum = bounded.optimum().upper();

            assertThat(bounded.bound()).as(criterion).isBetween(0.4 * optimum, optimum);
            assertAlwaysAllowed(bounded, criterion);
        }
    }
}
