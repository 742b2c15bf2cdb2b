package dev.sojourn.input;

/** An expression in a document. It may be written as text, or as a plain number or truth value. */
public record Term(String text) {}
