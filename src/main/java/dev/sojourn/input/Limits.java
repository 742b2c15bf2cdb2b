package dev.sojourn.input;

/**
 * How large an input may be. Each is a setting under {@code sojourn.limits}, which a refusal names.
 *
 * @param bodyBytes a request as it is sent
 * @param unpackedBytes a file once gzip or zip is undone
 * @param documentBytes JSON, YAML and other text that is held in memory whole
 * @param nesting levels of lists, objects or brackets
 * @param states that a solver may list
 */
public record Limits(
        long bodyBytes,
        long unpackedBytes,
        long documentBytes,
        int nesting,
        int yamlAliases,
        int expressionLength,
        int decisionsPerState,
        int outcomesPerDecision,
        int states) {
    public static final Limits DEFAULT =
            new Limits(512L << 20, 2048L << 20, 64L << 20, 100, 1000, 10_000, 100_000, 1_000_000, 500_000_000);

    /** The end of a message about a limit, after a clause that says what was found. */
    public static String exceeded(String setting, Number limit) {
        return ", and the limit is " + Text.count(limit) + " (sojourn.limits." + setting + ").";
    }
}
