package dev.sojourn.mdp;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A space whose points are known by name. The one coordinate is the position of the name. */
public final class Names implements Space {
    private final List<String> names;
    private final List<Variable> variables;
    private volatile @Nullable Object2IntMap<String> positions;

    public Names(List<String> names) {
        this.names = names;
        this.variables = List.of(Variable.of("index", 0, names.size() - 1));
    }

    /** The names "0", "1", and so on, which take no memory. */
    public static Names numbered(int count) {
        return new Names(new AbstractList<>() {
            @Override
            public String get(int index) {
                return Integer.toString(index);
            }

            @Override
            public int size() {
                return count;
            }
        });
    }

    public List<String> names() {
        return names;
    }

    /** The position of a name, or -1. */
    public int indexOf(String name) {
        Object2IntMap<String> known = positions;
        if (known == null) {
            known = new Object2IntOpenHashMap<>(names.size());
            for (int i = 0; i < names.size(); i++) {
                known.put(names.get(i), i);
            }
            positions = known;
        }
        return known.getOrDefault(name, -1);
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public String describe(int[] point) {
        return names.get(point[0]);
    }

    @Override
    public int[] read(JsonNode node, Faults faults) {
        String name = nameIn(node, faults);
        int index = name == null ? 0 : indexOf(name);
        if (name != null && index < 0) {
            faults.add("The model has no " + quote(name) + ". " + Text.suggest(name, names));
        }
        return new int[] {Math.max(index, 0)};
    }

    /** The name that a node gives. A whole number stands for its digits, as numbered states are often written. */
    public static @Nullable String nameIn(JsonNode node, Faults faults) {
        return node.isString() || node.isIntegralNumber() ? node.asString() : Scalars.mismatch(node, "a name", faults);
    }
}
