package dev.sojourn.format.sheet;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of a table.
 *
 * @param numeric the cells that a spreadsheet holds as numbers, whose text always has a decimal point
 */
record Line(int number, List<String> cells, BitSet numeric) {
    /** Stands in the cell of a formula that was saved without its value. It is a character that no text has. */
    static final String UNSAVED = "\uFFFF";

    private static final Pattern DASH = Pattern.compile("[\\p{Sc}\\s\\p{Z}]*+[-−–—.·][\\p{Sc}\\s\\p{Z}]*+");

    static final String UNSAVED_FIX =
            "The cell has a formula with no saved value. Open the workbook in a spreadsheet, recalculate it, and save it again.";

    /** A cell without the blanks around it. One past the end of the row, or in no column, is empty. */
    String cell(int column) {
        String text = column >= 0 && column < cells.size() ? cells.get(column) : "";
        int first = 0;
        int end = text.length();
        while (first < end && isBlank(text.charAt(first))) {
            first++;
        }
        while (first < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        // After a blank, the parser takes quotation marks for part of the cell.
        int marks = first > 0 && end - first > 1 && text.charAt(first) == '"' && text.charAt(end - 1) == '"' ? 1 : 0;
        return text.substring(first + marks, end - marks);
    }

    /** A cell as a name. An accent counts as the same whether it was saved with its letter or after it. */
    String name(int column) {
        String name = cell(column);
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) >= 0x300) {
                return Normalizer.normalize(name, Normalizer.Form.NFC);
            }
        }
        return name;
    }

    /** Whether the cells from this column on are all empty. */
    boolean isEmptyFrom(int column) {
        for (int i = column; i < cells.size(); i++) {
            if (!cell(i).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** The number of cells that are not empty. */
    int filled() {
        return (int) IntStream.range(0, cells.size())
                .filter(column -> !cell(column).isEmpty())
                .count();
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Whether a cell is empty, or has the dash that spreadsheets show for zero. */
    boolean isNil(int column) {
        return cell(column).isEmpty()
                || (cell(column).length() < 8 && DASH.matcher(cell(column)).matches());
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
