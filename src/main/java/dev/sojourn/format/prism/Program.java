package dev.sojourn.format.prism;

import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A PRISM file as it was written. The parser fills the lists in. */
final class Program {
    final List<Constant> constants = new ArrayList<>();
    final List<Named> formulas = new ArrayList<>();
    final List<Named> labels = new ArrayList<>();
    final List<Declaration> globals = new ArrayList<>();
    final List<Module> modules = new ArrayList<>();
    final List<Rewards> rewards = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    boolean isChain;
    boolean isContinuous;

    @Nullable
    Syntax initialStates;

    /** {@code type} is int, double or bool. A constant without a value gets one at upload. */
    record Constant(Token name, String type, @Nullable Syntax value) {}

    record Named(Token name, Syntax value) {}

    /** A variable. An integer without a range may take any value. */
    record Declaration(
            Token name,
            boolean isTruth,
            @Nullable Syntax min,
            @Nullable Syntax max,
            @Nullable Syntax initial) {}

    /** A module of its own has no renaming. A copy has the lists of the module that it copies. */
    record Module(Token name, List<Declaration> variables, List<Command> commands, Map<String, String> renaming) {
        Token renamed(Token token) {
            return token.renamed(renaming.getOrDefault(token.text(), token.text()));
        }
    }

    /** {@code action} has empty text if the command has no label. */
    record Command(Token action, Syntax guard, List<Update> updates) {}

    record Update(@Nullable Syntax probability, List<Named> assignments) {}

    record Rewards(String name, List<Reward> items) {}

    /** A reward for a state if {@code action} is null, and otherwise for the commands with that label. */
    record Reward(@Nullable String action, Syntax guard, Syntax value) {}
}
