package dev.sojourn.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small models of a few parts, drawn at random with any mix of links. */
public final class LinkedModels {
    /** The ways in which parts can be linked. */
    public enum Link {
        BUDGET,
        EXACT_BUDGET,
        FRACTIONAL_BUDGET,
        SHARED_DECISION,
        TWO_CREWS,
        JOINT_CHARGE,
        OVERTIME,
        PRODUCT,
        WORST,
        POOLED_DEMAND,
        EXCLUSION,
        SEASON,
        COMMON_SHOCK
    }

    private final SplittableRandom random;
    private final Set<Link> links;
    private final boolean continuous;
    private final boolean staged;
    private final int count;
    private final List<String> variables = new ArrayList<>();
    private final List<String> decisions = new ArrayList<>();
    private final List<String> allowed = new ArrayList<>();
    private final List<String> draws = new ArrayList<>();
    private final List<String> lump = new ArrayList<>();
    private final List<String> running = new ArrayList<>();
    private final List<String> next = new ArrayList<>();
    private final List<String> events = new ArrayList<>();

    /** Draws a model. If it is staged, its formulas read the stage. */
    public LinkedModels(long seed, Set<Link> links, boolean continuous, boolean staged) {
        this.random = new SplittableRandom(seed);
        this.links = links;
        this.continuous = continuous;
        this.staged = staged;
        this.count = 2 + random.nextInt(2);
        IntStream.rangeClosed(1, count).forEach(this::part);
        links.forEach(this::link);
        Collections.shuffle(variables, new Random(seed));
        Collections.shuffle(decisions, new Random(seed));
    }

    private String number(double low, double high) {
        return String.format(Locale.ROOT, "%.2f", random.nextDouble(low, high));
    }

    private String each(String separator, String pattern) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> pattern.replace("#", "" + i).replace("~", number(0.5, 2)))
                .collect(Collectors.joining(separator));
    }

    private boolean isSeasonal() {
        return links.contains(Link.SEASON) || links.contains(Link.COMMON_SHOCK);
    }

    /** A machine that wears, and that effort or a crew mends. The first may also have a warm-up. */
    private void part(int i) {
        String wear = "wear" + i;
        String visited = links.contains(Link.TWO_CREWS)
                ? "crew == %d || helper == %1$d".formatted(i)
                : links.contains(Link.SHARED_DECISION) ? "crew == " + i : "false";
        String pace = number(0.2, 0.5)
                + (isSeasonal() ? " * (1 + 0.4 * season)" : "")
                + (staged && i == 1 ? " + 0.02 * stage" : "");
        String mended = "(%s) ? 0 : max(0, %s - effort%d)".formatted(visited, wear, i);
        variables.add("%s: {min: 0, max: 3, initial: %d}".formatted(wear, random.nextInt(4)));
        decisions.add(
                "effort%d: {min: 0, max: %s}".formatted(i, random.nextBoolean() ? "2" : "'min(2, 1 + " + wear + ")'"));
        (continuous && random.nextBoolean() ? running : lump).add(number(0.2, 1.5) + " * effort" + i);
        paid().add("%s * %s * %2$s".formatted(number(0.3, 1.5), wear));
        if (!continuous) {
            draws.add("shock%d: {%s}"
                    .formatted(
                            i, random.nextInt(3) == 0 ? "poisson: '" + pace + "'" : "binomial: [1, '" + pace + "']"));
            next.add("%s: 'min(3, (%s) + shock%d%s)'"
                    .formatted(wear, mended, i, links.contains(Link.COMMON_SHOCK) ? " + storm" : ""));
        } else if (random.nextBoolean()) {
            next.add("%s: '%s'".formatted(wear, mended));
        } else {
            events.add(
                    "{rate: '%s * (effort%d + ((%s) ? 2 : 0))', when: %s > 0, PAID: 'SIGN * 0.3', next: {%4$s: %4$s - 1}}"
                            .formatted(number(0.5, 1), i, visited, wear));
        }
        if (continuous) {
            events.add("{rate: '%s', next: {%s: 'min(3, %2$s + 1)'}}".formatted(pace, wear));
        } else if (i == 1 && random.nextBoolean()) {
            variables.add("warm: {min: 0, max: 1}");
            next.add("warm: 'effort1 > 0 && wear1 > warm ? 1 : 0'");
            lump.add("(effort1 > 0 && warm == 0 ? 0.7 : 0)");
        }
    }

    private List<String> paid() {
        return continuous ? running : lump;
    }

    private void link(Link link) {
        String efforts = "(" + each(" + ", "effort#") + ")";
        String either = random.nextBoolean() ? "1" : "-1";
        switch (link) {
            case BUDGET ->
                allowed.add(efforts
                        + (random.nextBoolean() ? " <= 1" : " < 2")
                        + (isSeasonal() ? " + season" : staged ? " + stage % 2" : ""));
            case EXACT_BUDGET -> allowed.add("1 == " + efforts);
            case FRACTIONAL_BUDGET -> allowed.add("2.1 >= 1.05 * (" + each(" + ", "~ * effort#") + ")");
            case SHARED_DECISION, TWO_CREWS -> crews();
            case JOINT_CHARGE ->
                (random.nextBoolean() ? lump : paid())
                        .add("(%s ? %s * %s : 0)"
                                .formatted(
                                        random.nextBoolean() ? efforts + " > 0" : each(" || ", "effort# >= 1"),
                                        either,
                                        number(1, 4)));
            case OVERTIME ->
                paid().add(
                                random.nextBoolean()
                                        ? "2 * ceil(" + efforts + " / 2)"
                                        : "pow(max(0, " + each(" + ", "~ * effort#") + " - 1), 2)");
            case PRODUCT -> paid().add(either + " * 0.4 * wear1 * (wear2 + effort2)");
            case WORST ->
                paid().add("%s * %s(%s)"
                        .formatted(
                                either,
                                random.nextBoolean() ? "max" : "min",
                                each(", ", continuous ? "wear#" : "wear# + min(1, shock#)")));
            case POOLED_DEMAND -> {
                draws.add("need: {poisson: 4}");
                paid().add("0.8 * max(0, need - " + each(" - ", "(3 - wear#)") + ")");
            }
            case EXCLUSION -> allowed.add("(effort1 == 0 || effort2 == 0)");
            case SEASON, COMMON_SHOCK -> season();
        }
    }

    private void crews() {
        if (decisions.stream().noneMatch(one -> one.startsWith("crew"))) {
            decisions.add("crew: {min: %d, max: %d}"
                    .formatted(links.contains(Link.TWO_CREWS) ? 0 : random.nextInt(2), count));
            (random.nextBoolean() ? lump : paid())
                    .add("(crew > 0 ? " + number(1, 3) + " + 0.2 * crew" + (isSeasonal() ? " + season" : "") + " : 0)");
            if (links.contains(Link.TWO_CREWS)) {
                decisions.add("helper: {min: 0, max: " + count + "}");
                paid().add("(helper > 0 ? 2.5 : 0)");
                allowed.add("(crew != helper || crew == 0)");
            }
        }
    }

    private void season() {
        if (variables.stream().noneMatch(one -> one.startsWith("season"))) {
            variables.add("season: {min: 0, max: 1}");
            paid().add("0.2 * season * (" + each(" + ", "wear#") + ")");
            if (continuous) {
                events.add("{rate: 0.3, next: {season: 1 - season%s}}"
                        .formatted(links.contains(Link.COMMON_SHOCK) ? ", wear1: 'min(3, wear1 + 1)'" : ""));
            } else {
                draws.add(0, "storm: {binomial: [1, '0.2" + (staged ? " + 0.05 * stage" : "") + "']}");
                next.add(random.nextBoolean() ? "season: storm" : "season: '(season + storm) % 2'");
            }
        }
    }

    /** With rewards, every payoff has the other sign. */
    public String text(boolean rewards) {
        Function<List<String>, String> sum =
                terms -> "'SIGN * (" + (terms.isEmpty() ? "0" : String.join(" + ", terms)) + ")'";
        return "{kind: factored, variables: {%s}, decisions: {%s}, allowed: '%s', random: {%s}, next: {%s}, PAID: %s%s}"
                .formatted(
                        String.join(", ", variables),
                        String.join(", ", decisions),
                        allowed.isEmpty() ? "true" : String.join(" && ", allowed),
                        String.join(", ", draws),
                        String.join(", ", next),
                        sum.apply(lump),
                        continuous
                                ? ", PAIDRate: " + sum.apply(running) + ", events: [" + String.join(", ", events) + "]"
                                : "")
                .replace("PAID", rewards ? "reward" : "cost")
                .replace("SIGN", rewards ? "-1" : "1");
    }
}
