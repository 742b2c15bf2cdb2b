package dev.sojourn.expression;

import java.util.List;

/** An expression as it was written, before its names have a meaning. */
public sealed interface Syntax {
    /** Where to report a fault in it. */
    Token at();

    /** A number, a name, or a label in quotes. */
    record Atom(Token at) implements Syntax {}

    /** An operator or a function, applied. */
    record Operation(Token at, Operator operator, List<Syntax> operands) implements Syntax {}

    /** A sum, a least or a greatest value, over a range of an index. */
    record Fold(Token at, Operator operator, Token index, Syntax from, Syntax to, Syntax body) implements Syntax {}

    /** An entry of a list. */
    record Entry(Token at, Syntax list, Syntax index) implements Syntax {}
}
