package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Text whose cells are parted by a separator. */
record Separated(SourceFile file, char separator) implements Sheet {
    static List<Sheet> all(SourceFile file) {
        return ",;\t|"
                .chars()
                .<Sheet>mapToObj(separator -> new Separated(file, (char) separator))
                .toList();
    }

    @Override
    public void visit(Predicate<Line> visitor) {
        file.readText(text -> read(text, visitor, true));
    }

    @Override
    public void scan(Predicate<Line> visitor) {
        file.readText(text -> read(text, visitor, false));
    }

    private boolean read(Reader text, Predicate<Line> visitor, boolean strict) throws IOException {
        BitSet none = new BitSet();
        int line = 0;
        try {
            for (CsvRecord row : CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraCharsAfterClosingQuote(true)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(text)) {
                line = (int) row.getStartingLineNumber();
                if (!visitor.test(new Line(line, row.getFields(), none))) {
                    break;
                }
            }
            return true;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InvalidInputException refusal) {
                throw refusal;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            } else if (strict) {
                throw file.malformed(
                        line + 1,
                        0,
                        "The row cannot be split into cells. Look for a quotation mark that is never closed, or a cell of many megabytes.");
            }
            return false;
        }
    }

    /** A cell in quotes may have several lines, but not ones that look like rows. */
    @Override
    public void check(Line row) {
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cells().get(column);
            int separators = Math.max(1, Math.min(column - 1, 4));
            if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line ->
                                    line.chars().filter(c -> c == separator).count() >= separators
                                            && line.chars().anyMatch(Character::isDigit))) {
                throw file.malformed(
                        row.number(),
                        column + 1,
                        "The quotation mark before "
                                + quote(cell.lines().findFirst().orElse(""))
                                + " is not closed on its line, so the cell swallows the rows below. Remove the mark, or close it.");
            }
        }
    }

    @Override
    public String name() {
        return requireNonNullElse(file.name(), "").replaceFirst("(?i)(\\.\\w{1,4})?(\\.gz)?$", "");
    }

    @Override
    public String toString() {
        return quote(requireNonNullElse(file.name(), "the body"));
    }

    @Override
    public boolean suggestsDecimalCommas() {
        return separator == ';';
    }
}
