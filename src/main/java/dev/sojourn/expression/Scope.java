package dev.sojourn.expression;

import dev.sojourn.input.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The meaning of names. A definition may use others in any order, and is checked when it is first needed. */
public class Scope {
    private final Map<String, Supplier<Expression>> definitions = new LinkedHashMap<>();
    private final Map<String, Expression> resolved = new HashMap<>();
    private final Set<String> families = new HashSet<>();
    private final Set<String> open = new HashSet<>();

    /** Returns false, and changes nothing, if the name is taken. */
    public final boolean define(String name, Supplier<Expression> meaning) {
        if (name.indexOf('[') > 0) {
            families.add(name.substring(0, name.indexOf('[')));
        }
        return definitions.putIfAbsent(name, meaning) == null;
    }

    /** Whether a name stands for several, each with an index: {@code x[1]}, {@code x[2]} and so on. */
    final boolean isFamily(String name) {
        return families.contains(name) && !has(name);
    }

    final boolean has(String name) {
        return definitions.containsKey(name);
    }

    /** Makes a name a family, though it may turn out to have no members. */
    public final void defineFamily(String name) {
        families.add(name);
    }

    /** The name of the function that is meant by this one. A copy of a module may rename them. */
    protected Token function(Token written) {
        return written;
    }

    /** The meaning of a name, or of a label in quotes. */
    public Expression find(Token token) {
        String name = token.text();
        Expression known = resolved.get(name);
        if (known != null) {
            return known;
        }
        Supplier<Expression> definition = definitions.get(name);
        if (isFamily(name)) {
            throw token.fault(
                    token.show() + " needs an index. Write " + name + "[1], or sum(i in 1..n, " + name + "[i]).");
        } else if (definition == null) {
            throw token.fault("Unknown name " + token.show() + ". " + Text.suggest(name, definitions.keySet()));
        } else if (!open.add(name)) {
            throw token.fault(token.show() + " is defined in terms of itself. Break the circle.");
        }
        try {
            Expression meaning = definition.get();
            resolved.put(name, meaning);
            return meaning;
        } finally {
            open.remove(name);
        }
    }
}
