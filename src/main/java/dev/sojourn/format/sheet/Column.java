package dev.sojourn.format.sheet;

import dev.sojourn.input.Text;
import java.util.List;
import java.util.Locale;

/** The columns that a table may have, each with the titles that people give it. The first is its proper one. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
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
    STEP("step", "t", "timestep");

    private final List<String> titles;

    Column(String... titles) {
        this.titles = List.of(titles);
    }

    String title() {
        return titles.get(0);
    }

    /** Case, spacing, punctuation and a unit in brackets make no difference. */
    boolean hasTitle(String title) {
        String bare = bare(title);
        return titles.stream().anyMatch(own -> bare(own).equals(bare));
    }

    private static String bare(String title) {
        return Text.shorten(title)
                .toLowerCase(Locale.ROOT)
                .replace('’', '\'')
                .replaceAll("\\([^)]*\\)|\\[[^]]*]|[^\\p{L}\\p{N}']", "");
    }
}
