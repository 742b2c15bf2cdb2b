package dev.sojourn.format.sheet;

import static java.util.Objects.requireNonNull;

import dev.sojourn.mdp.Objective;
import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A table beside the transitions, which gives labels, or payoffs by state and perhaps by action and by successor. */
final class SideTable {
    final Sheet sheet;

    /** Null if it has only labels. */
    final @Nullable Objective objective;

    /** Whether its payoffs may depend on the successor. */
    final boolean namesSuccessors;

    private final Source source;

    /** An empty action stands for every one of the state, and an empty successor for any. */
    record Entry(int line, String state, String action, String next, double payoff, String labels) {}

    private interface Source {
        void read(Numbers numbers, Dictionary actions, Consumer<Entry> next);

        void report(Report report, Dictionary actions);

        /** The one action that it speaks of, if there is one. */
        default Optional<String> action(Dictionary actions) {
            return Optional.empty();
        }
    }

    private SideTable(Sheet sheet, @Nullable Objective objective, boolean namesSuccessors, Source source) {
        this.sheet = sheet;
        this.objective = objective;
        this.namesSuccessors = namesSuccessors;
        this.source = source;
    }

    static boolean fits(Header header) {
        return header.has(Column.STATE)
                && (header.hasAny(Column.COST, Column.REWARD)
                        || (header.has(Column.LABEL) && !header.has(Column.NEXT)));
    }

    static SideTable of(Sheet.Found titled) {
        Header header = titled.header()
                .readAs(titled.header()
                        .titles
                        .seeking(EnumSet.of(
                                Column.STATE, Column.ACTION, Column.NEXT, Column.COST, Column.REWARD, Column.LABEL)));
        Sheet.Found found = titled.with(header);
        boolean pays = header.hasAny(Column.COST, Column.REWARD);
        return new SideTable(found.sheet(), pays ? Payoffs.sense(header) : null, header.has(Column.NEXT), new Source() {
            @Override
            public void read(Numbers numbers, Dictionary actions, Consumer<Entry> next) {
                int payoff = header.either(Column.COST, Column.REWARD);
                found.forEachRow(row -> next.accept(new Entry(
                        row.number(),
                        header.name(row, header.of(Column.STATE)),
                        row.name(header.of(Column.ACTION)),
                        row.name(header.of(Column.NEXT)),
                        payoff < 0 ? Double.NaN : numbers.read(row, payoff),
                        row.name(header.optional(Column.LABEL)))));
            }

            @Override
            public void report(Report report, Dictionary actions) {
                report.take(found, pays ? "payoffs" : "labels");
            }
        });
    }

    /** Its columns are actions, unless they are states and it is named after an action or some are none. */
    static SideTable of(Matrix matrix, Column payoff) {
        return new SideTable(matrix.sheet(), sense(payoff), matrix.square(), new Source() {
            @Override
            public Optional<String> action(Dictionary actions) {
                return actions.names.stream()
                        .filter(action -> matrix.square() && matrix.isNamedAfter(action))
                        .findFirst();
            }

            private boolean isBySuccessor(Dictionary actions) {
                return action(actions).isPresent()
                        || (matrix.square()
                                && matrix.nameColumn() >= 0
                                && matrix.titles().values().stream().allMatch(title -> actions.find(title) < 0));
            }

            @Override
            public void read(Numbers numbers, Dictionary actions, Consumer<Entry> next) {
                boolean bySuccessor = isBySuccessor(actions);
                String action = action(actions).orElse("");
                matrix.forEachCell(
                        numbers,
                        (line, state, title, value) -> next.accept(new Entry(
                                line, state, bySuccessor ? action : title, bySuccessor ? title : "", value, "")));
            }

            @Override
            public void report(Report report, Dictionary actions) {
                matrix.report(report, "payoffs", isBySuccessor(actions) ? "successor" : "action");
            }
        });
    }

    /** The column of payoffs in an action's matrix of probabilities. */
    static SideTable ofColumn(Matrix matrix) {
        String title = requireNonNull(matrix.written().get(matrix.payoffColumn()));
        return new SideTable(
                matrix.sheet(), sense(Column.COST.hasTitle(title) ? Column.COST : Column.REWARD), false, new Source() {
                    @Override
                    public Optional<String> action(Dictionary actions) {
                        return Optional.of(matrix.action());
                    }

                    @Override
                    public void read(Numbers numbers, Dictionary actions, Consumer<Entry> next) {
                        matrix.payoffs()
                                .forEachCell(
                                        numbers,
                                        (line, state, action, value) ->
                                                next.accept(new Entry(line, state, action, "", value, "")));
                    }

                    @Override
                    public void report(Report report, Dictionary actions) {}
                });
    }

    private static Objective sense(Column payoff) {
        return payoff == Column.COST ? Objective.MINIMISE : Objective.MAXIMISE;
    }

    Optional<String> action(Dictionary actions) {
        return source.action(actions);
    }

    void forEach(Dictionary actions, Report report, Consumer<Entry> visitor) {
        source.report(report, actions);
        Numbers settled = Numbers.settle(sheet.file(), sheet, report.warnings, numbers -> {
            source.read(numbers, actions, entry -> {});
            return numbers;
        });
        source.read(settled, actions, visitor);
    }
}
