package dev.sojourn.parts.prices;

import dev.sojourn.parts.policy.Choices;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * The Bellman step of a part, and its transpose. Above a temperature of zero, the least cost is a soft minimum, and each choice
 * has a chance. That makes the value a smooth function of the prices. For one thread.
 */
final class Sweeper {
    /** A choice that costs so many temperatures more than the best has no chance. */
    private static final double FAR = 18;

    /** The chance of each choice, as the last steps back left it. */
    double[] policy = DoubleArrays.EMPTY_ARRAY;

    private double[] byDistribution = DoubleArrays.EMPTY_ARRAY;
    private double[] byCase = DoubleArrays.EMPTY_ARRAY;

    /** Where a stage's rates and choices begin among those of all stages. */
    record Place(int rate, int choice) {}

    /** What the part uses at each rate, and about how fast that falls as the rate rises. */
    @SuppressWarnings("ArrayRecordComponent")
    record Demand(double[] usage, double[] squares, double[] wavering) {
        Demand(int rates) {
            this(new double[rates], new double[rates], new double[rates]);
        }

        private void add(int rate, double flow, double amount, double chance) {
            usage[rate] += flow * amount;
            squares[rate] += flow * amount * amount;
            wavering[rate] += flow * amount * amount * (1 - chance);
        }
    }

    /** Returns the values of a stage's nodes, given those of the next stage's. */
    double[] back(Stage stage, Place place, double[] rates, double[] later, double discount, double temperature) {
        policy = DoubleArrays.grow(policy, place.choice + stage.choices());
        byCase = DoubleArrays.grow(byCase, stage.cases().length * stage.states(), 0);
        for (int k = 0; k < stage.cases().length; k++) {
            Stage.Case one = stage.cases()[k];
            int at = place.choice + one.firstChoice();
            price(one, rates, place.rate + one.firstRate(), later, discount, at);
            int[] first = one.choices().first();
            for (int state = 0; state < stage.states(); state++) {
                byCase[k * stage.states() + state] = least(at + first[state], at + first[state + 1], temperature);
            }
        }
        double[] now = new double[stage.nodes()];
        for (int row = 0; row < stage.rowCases().length; row++) {
            for (int i = 0; i < stage.rowCases()[row].length; i++) {
                add(
                        stage.rowChances()[row][i],
                        byCase,
                        stage.rowCases()[row][i] * stage.states(),
                        now,
                        row * stage.states(),
                        stage.states());
            }
        }
        return now;
    }

    private static void add(double factor, double[] from, int start, double[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] += factor * from[start + i];
        }
    }

    /** Writes the whole cost of each choice where its chance will stand. */
    private void price(Stage.Case one, double[] rates, int firstRate, double[] later, double discount, int at) {
        Choices choices = one.choices();
        byDistribution = DoubleArrays.grow(byDistribution, choices.distributions(), 0);
        for (int distribution = 0; distribution < choices.distributions(); distribution++) {
            byDistribution[distribution] = discount * choices.mean(distribution, later, one.offset());
        }
        int count = choices.cost().length;
        for (int choice = 0; choice < count; choice++) {
            policy[at + choice] = choices.cost()[choice] + byDistribution[choices.ahead()[choice]];
        }
        int rate = firstRate;
        for (int use = 0; use < choices.useCount(); use++, rate++) {
            for (int choice = 0; choice < count; choice++) {
                policy[at + choice] += rates[rate] * choices.uses()[choice * choices.useCount() + use];
            }
        }
        for (int place = 0; place < choices.options().length; rate += choices.options()[place++]) {
            for (int choice = 0; choice < count; choice++) {
                policy[at + choice] += rates[rate + choices.actions()[choice * choices.width() + place]];
            }
        }
    }

    /** Turns the costs of a state's choices into their chances. */
    private double least(int from, int to, double temperature) {
        int best = from;
        for (int choice = from + 1; choice < to; choice++) {
            best = policy[choice] < policy[best] ? choice : best;
        }
        double least = policy[best];
        double sum = 1;
        for (int choice = from; choice < to; choice++) {
            double excess = policy[choice] - least;
            policy[choice] = choice != best && excess < FAR * temperature ? Math.exp(-excess / temperature) : 0;
            sum += policy[choice];
        }
        policy[best] = 1;
        if (sum == 1) {
            return least;
        }
        for (int choice = from; choice < to; choice++) {
            policy[choice] /= sum;
        }
        return least - temperature * Math.log(sum);
    }

    /** Moves the mass of a stage's nodes on to the next stage's, under the policy, and adds what it uses to the demand. */
    void forward(Stage stage, Place place, double[] mass, double discount, double[] later, Demand demand) {
        Arrays.fill(byCase, 0, stage.cases().length * stage.states(), 0);
        for (int row = 0; row < stage.rowCases().length; row++) {
            for (int i = 0; i < stage.rowCases()[row].length; i++) {
                add(
                        stage.rowChances()[row][i],
                        mass,
                        row * stage.states(),
                        byCase,
                        stage.rowCases()[row][i] * stage.states(),
                        stage.states());
            }
        }
        for (int k = 0; k < stage.cases().length; k++) {
            Stage.Case one = stage.cases()[k];
            Choices choices = one.choices();
            Arrays.fill(byDistribution, 0, choices.distributions(), 0);
            for (int state = 0; state < stage.states(); state++) {
                double here = byCase[k * stage.states() + state];
                for (int choice = choices.first()[state]; here > 0 && choice < choices.first()[state + 1]; choice++) {
                    double chance = policy[place.choice + one.firstChoice() + choice];
                    if (chance > 0) {
                        take(choices, choice, here * chance, chance, place.rate + one.firstRate(), demand);
                    }
                }
            }
            for (int distribution = 0; distribution < choices.distributions(); distribution++) {
                double flow = discount * byDistribution[distribution];
                for (int entry = choices.firstEntry()[distribution];
                        flow > 0 && entry < choices.firstEntry()[distribution + 1];
                        entry++) {
                    later[one.offset() + choices.target()[entry]] += flow * choices.chance()[entry];
                }
            }
        }
    }

    private void take(Choices choices, int choice, double flow, double chance, int firstRate, Demand demand) {
        byDistribution[choices.ahead()[choice]] += flow;
        int rate = firstRate;
        for (int use = 0; use < choices.useCount(); use++) {
            demand.add(rate++, flow, choices.uses()[choice * choices.useCount() + use], chance);
        }
        for (int place = 0; place < choices.options().length; rate += choices.options()[place++]) {
            demand.add(rate + choices.actions()[choice * choices.width() + place], flow, 1, chance);
        }
    }
}
