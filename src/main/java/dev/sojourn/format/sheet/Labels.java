package dev.sojourn.format.sheet;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The labels that a table gives its states. A cell may hold several, parted by commas, semicolons or bars. */
final class Labels {
    /** A column with more values than this describes its rows, and does not sort them. */
    private static final int MOST = 100;

    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;|]\\s*");

    private final Map<String, BitSet> members = new LinkedHashMap<>();

    void add(int state, String cell) {
        if (!cell.isEmpty() && members.size() <= MOST) {
            SEPARATOR
                    .splitAsStream(cell)
                    .filter(label -> !label.isEmpty() && label.indexOf('\0') < 0)
                    .limit(MOST + 1)
                    .forEach(label -> members.computeIfAbsent(label, unseen -> new BitSet())
                            .set(state));
        }
    }

    Map<String, BitSet> finish(List<String> warnings) {
        if (members.size() > MOST) {
            warnings.add("The column 'label' has more than " + MOST + " different values, and was ignored.");
            members.clear();
        }
        return members;
    }
}
