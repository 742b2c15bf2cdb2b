package dev.sojourn.expression;

/** What an expression stands for. At run time all are doubles, with 1 for true and 0 for false. */
public enum Type {
    NUMBER("a number"),
    TRUTH("a condition"),
    LIST("a list");

    final String noun;

    Type(String noun) {
        this.noun = noun;
    }
}
