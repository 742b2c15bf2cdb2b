package dev.sojourn.format.cassandra;

import dev.sojourn.format.Format;
import dev.sojourn.format.Imported;
import dev.sojourn.format.ModelSource;
import dev.sojourn.mdp.ModelDefinition;
import java.util.regex.Pattern;

/** A {@code .mdp} or {@code .pomdp} file. */
public final class CassandraFormat implements Format {
    private static final Pattern PREAMBLE =
            Pattern.compile("(?m)^(discount[ \\t]*+:[ \\t]*+[\\d.]|values[ \\t]*+:[ \\t]*+(reward|cost))");

    @Override
    public String tag() {
        return "cassandra";
    }

    @Override
    public boolean recognises(ModelSource source) {
        return source.first().extension().matches("mdp|pomdp")
                || PREAMBLE.matcher(source.first().head()).find();
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        return new Imported(tag(), new CassandraReader(source.only(tag())).read());
    }

    @Override
    public int expansion() {
        return 28;
    }
}
