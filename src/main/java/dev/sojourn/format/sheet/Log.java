package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** Reads one table of observations. A row is a transition, or a step whose episode's next row shows where it led. */
final class Log {
    /** What programs write for a value that is missing. */
    private static final Set<String> MISSING = Set.of("na", "n/a", "#n/a", "<na>", "nan", "null", "none", "?", "-");

    private final Sheet.Found found;
    private final Header header;
    private final MeasureColumns measures;

    /** Of the words for a missing value that were met, whether each is the name of a state after all. */
    private final Map<String, Boolean> named = new HashMap<>();

    private final Report report;
    private boolean warnedOfWords;

    Log(Sheet.Found titled, Report report) {
        this.report = report;
        Header guessed = titled.header();
        if (guessed.has(Column.NEXT)) {
            // Each row is whole by itself, so a column that only might give the order is not needed for that.
            guessed = Column.STEP.hasTitle(guessed.title(Column.STEP)) ? guessed : guessed.without(Column.STEP);
        } else if (!guessed.has(Column.EPISODE)) {
            Optional<String> episodes = new Guesses(titled).episodes();
            guessed = guessed.readAs(guessed.titles.with(Column.EPISODE, episodes.orElse("")));
            report.warnings.add(episodes.map(title ->
                                    "The column " + quote(title) + " was taken to name the episode of each row.")
                            .orElse("The log has no column 'episode' or 'next_state', so it was read as one long run.")
                    + " If that is wrong, name the right column in 'columns', as in {\"episode\": \"machine\"}.");
        }
        this.header = guessed;
        this.found = titled.with(header);
        this.measures = new MeasureColumns(header);
        if (header.either(Column.COST, Column.REWARD) < 0) {
            header.required(Column.COST);
        }

        report.take(found, "log");
    }

    /** Whether a table has states, actions and what followed, and no probabilities. */
    static boolean fits(Sheet.Found found) {
        Header header = found.header();
        if (!header.has(Column.STATE) || !header.has(Column.ACTION) || header.hasAny(Column.PROBABILITY, Column.RATE)) {
            return false;
        }
        // A column of probabilities under a title that is not known must not pass for a log in which each was seen
        // once.
        return isPlainlyOne(found)
                || (header.has(Column.NEXT)
                        && (header.hasAny(Column.STEP, Column.TRUNCATED)
                                || header.ignored().stream().allMatch(title -> wasSetAside(title, header))));
    }

    private static boolean wasSetAside(String title, Header header) {
        return header.titles.given().keySet().stream().anyMatch(column -> column.hasTitle(title));
    }

    /** Whether it could be nothing else, as a table of payoffs could. */
    static boolean isPlainlyOne(Sheet.Found found) {
        Header header = found.header();
        return header.has(Column.EPISODE)
                || (header.has(Column.NEXT) && header.has(Column.COUNT))
                || (header.hasAny(Column.NEXT, Column.COST, Column.REWARD)
                        && new Guesses(found).repeats(Column.STATE, Column.ACTION, Column.NEXT));
    }

    Tally countInto(Tally tally, Numbers numbers) {
        if (header.has(Column.NEXT)) {
            countTransitions(tally, numbers);
        } else {
            new Episodes(tally, step -> count(step, tally, numbers))
                    .countAll(
                            new StepOrder(found, numbers, tally.remarks, tally.holdings()),
                            row -> lenient(row, numbers));
        }
        return tally;
    }

    private void countTransitions(Tally tally, Numbers numbers) {
        // The last row is held back: if nothing else names its successor, the log was simply cut off there.
        Deque<Transition> held = new ArrayDeque<>();
        found.forEachRow(row -> {
            String next = row.name(header.of(Column.NEXT));
            if (!held.isEmpty()) {
                tally.add(held.remove());
            }
            if (!isMissing(next)) {
                held.add(read(row, header.name(row, header.of(Column.NEXT)), numbers));
                return;
            }
            Transition open = lenient(row, numbers);
            if (open.action().isEmpty()) {
                tally.addEnd(open);
            } else if (open.done()) {
                count(open.leadingTo(Terminals.END), tally, numbers);
            } else {
                tally.addUnfinished(open);
            }
        });
        for (Transition last : held) {
            if (tally.knows(last.next())
                    || last.next().equals(last.state())
                    || last.done()
                    || header.hasAny(Column.COUNT, Column.EPISODE)) {
                tally.add(last);
            } else {
                tally.remarks.add("The last row was left out: it leads to " + quote(last.next())
                        + ", of which the log says nothing more.");
            }
        }
    }

    private boolean isMissing(String name) {
        return name.isEmpty()
                || (name.length() <= 4
                        && MISSING.contains(name.toLowerCase(Locale.ROOT))
                        && !named.computeIfAbsent(name, word -> occurs(word, Column.STATE)));
    }

    private boolean occurs(String name, Column column) {
        AtomicBoolean seen = new AtomicBoolean();
        found.visitRows(row -> {
            seen.set(row.name(header.of(column)).equals(name));
            return !seen.get();
        });
        return seen.get();
    }

    /** A row whose outcome is not known yet may never be counted, and need not have its figures. Its payoff is then NaN. */
    private Transition lenient(Line row, Numbers numbers) {
        String state = header.name(row, header.of(Column.STATE));
        // Where a row has no action, R writes this. No other word is taken so, since 'none' is the name of many an
        // action.
        String action = row.cell(header.of(Column.ACTION)).equals("NA") ? "" : row.name(header.of(Column.ACTION));
        int payoff = header.either(Column.COST, Column.REWARD);
        boolean done = !action.isEmpty() && isDone(row);
        double paid = Double.NaN;
        if (action.isEmpty()) {
            paid = Numbers.looksLikeOne(row.cell(payoff)) ? numbers.read(row, payoff) : unpaid(row, payoff);
        } else if (!row.cell(payoff).isEmpty()
                && !(header.has(Column.DURATION)
                        && row.cell(header.of(Column.DURATION)).isEmpty())) {
            try {
                return read(row, "", numbers);
            } catch (InvalidInputException unreadable) {
                // It is reported if the row comes to be counted.
            }
        }
        return new Transition(row.number(), state, action, "", 1, paid, 1, done, "", DoubleArrays.EMPTY_ARRAY);
    }

    private double unpaid(Line row, int payoff) {
        if (!row.isNil(payoff) && !MISSING.contains(row.cell(payoff).toLowerCase(Locale.ROOT)) && !warnedOfWords) {
            warnedOfWords = true;
            report.warnings.add("On rows without an action, a payoff such as " + quote(row.cell(payoff)) + " on line "
                    + row.number() + " is no number, and counts as 0.");
        }
        return Double.NaN;
    }

    /** Counts a row that was read leniently, or else reads it again for the refusal that names its fault. */
    private void count(Transition step, Tally tally, Numbers numbers) {
        if (Double.isNaN(step.payoff())) {
            found.visitRows(row -> row.number() < step.line()
                    || read(row, step.next(), numbers).line() < step.line());
        }
        tally.add(step);
    }

    private boolean isDone(Line row) {
        return header.has(Column.DONE) && Flags.read(header, row, Column.DONE);
    }

    private Transition read(Line row, String next, Numbers numbers) {
        return new Transition(
                row.number(),
                header.name(row, header.of(Column.STATE)),
                header.name(row, header.of(Column.ACTION)),
                next,
                positive(row, Column.COUNT, true, numbers),
                numbers.read(row, header.either(Column.COST, Column.REWARD)),
                positive(row, Column.DURATION, false, numbers),
                isDone(row),
                row.name(header.optional(Column.LABEL)),
                measures.read(row, numbers));
    }

    /** It is 1 if the table lacks the column. */
    private double positive(Line row, Column column, boolean whole, Numbers numbers) {
        double value = header.has(column) ? numbers.read(row, header.of(column)) : 1;
        if (whole ? value < 0 || value != Math.rint(value) : value < 1e-30) {
            throw header.file.malformed(
                    row.number(),
                    header.of(column) + 1,
                    "The " + column.title() + " is " + Text.number(value) + ". Make it "
                            + (whole ? "a whole number, 0 or more." : "positive."));
        }
        return value;
    }
}
