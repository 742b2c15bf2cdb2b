package dev.sojourn.format.sheet;

import dev.sojourn.input.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns that a table may have, each with the titles that people give it. The first is its proper one. */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
enum Column {
    STATE(
            "state",
            "from",
            "fromstate",
            "statefrom",
            "source",
            "sourcestate",
            "src",
            "currentstate",
            "current",
            "origin",
            "start",
            "startstate",
            "s",
            "idstatefrom"),
    ACTION("action", "decision", "choice", "control", "act", "a", "idaction"),
    NEXT(
            "next_state",
            "next",
            "to",
            "tostate",
            "stateto",
            "successor",
            "successorstate",
            "target",
            "targetstate",
            "destination",
            "dest",
            "dst",
            "newstate",
            "endstate",
            "s'",
            "sprime",
            "state'",
            "idstateto"),
    PROBABILITY("probability", "prob", "p", "pr", "chance", "transitionprobability", "transitionprob", "likelihood"),
    RATE("rate", "transitionrate", "intensity"),
    COST("cost", "costs", "c", "immediatecost", "expectedcost"),
    REWARD("reward", "rewards", "r", "profit", "payoff", "revenue", "immediatereward", "expectedreward"),
    COST_RATE("cost_rate"),
    REWARD_RATE("reward_rate"),
    DURATION("duration", "sojourntime", "holdingtime"),
    DONE("done", "terminated", "terminal", "isdone", "isterminal"),
    LABEL("label", "labels", "statelabel"),
    PATIENT("patient", "patientid", "patientnumber", "patientno"),
    SPECIALTY("specialty", "speciality", "department"),
    PERIOD("period", "week", "day", "month"),
    COUNT("count", "n", "frequency", "freq", "times", "observations"),
    EPISODE("episode", "episodeid", "trajectory", "trajectoryid", "run", "runid"),
    STEP("step", "t", "timestep"),
    TRUNCATED("truncated", "truncations", "timeout", "timeouts");

    /** Titles that could as well mean something else. They count only if no column has one of the others. */
    private static final Map<Column, List<String>> LOOSE = Map.of(
            STATE, List.of("states", "obs", "observation", "observations", "st"),
            ACTION, List.of("actions", "at"),
            NEXT,
                    List.of(
                            "sp",
                            "s2",
                            "st1",
                            "snext",
                            "nexts",
                            "nextstates",
                            "statenext",
                            "nextobs",
                            "obsnext",
                            "newobs",
                            "obs2",
                            "nextobservation",
                            "nextobservations"),
            REWARD, List.of("rew", "rt"),
            DONE, List.of("dones", "terminals", "terminations"),
            STEP, List.of("timestamp", "datetime", "date", "period", "time", "year"));

    private final List<String> titles;
    private final Set<String> bareTitles;

    Column(String... titles) {
        this.titles = List.of(titles);
        this.bareTitles = Stream.of(titles).map(Column::bare).collect(Collectors.toUnmodifiableSet());
    }

    String title() {
        return titles.get(0);
    }

    /** Case, spacing, punctuation and a unit in brackets make no difference. */
    boolean hasTitle(String title) {
        return hasBareTitle(bare(title));
    }

    boolean hasBareTitle(String bare) {
        return bareTitles.contains(bare);
    }

    /** The place of a {@linkplain #bare bare} title among the loose ones, the likeliest first; or -1. */
    int looseRank(String bare) {
        return LOOSE.getOrDefault(this, List.of()).indexOf(bare);
    }

    static String bare(String title) {
        return Text.shorten(title)
                .toLowerCase(Locale.ROOT)
                .replace('’', '\'')
                .replaceAll("\\([^)]*\\)|\\[[^]]*]|[^\\p{L}\\p{N}']", "");
    }
}
