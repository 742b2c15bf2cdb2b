package dev.sojourn.format.prism;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.format.Blob;
import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.property.Checkable;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.ModelDefinition;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A file in the PRISM language. */
public final class PrismFormat implements Format {
    private static final Pattern MODULE =
            Pattern.compile("(?m)^[ \\t]*+(endmodule\\b|module[ \\t]++\\w++[ \\t]*+(=|//|$|\\w++[ \\t]*+:))");

    @Override
    public String tag() {
        return "prism";
    }

    @Override
    public boolean recognises(ModelSource source) {
        SourceFile file = source.first();
        return file.extension().matches("nm|pm|sm|prism")
                || MODULE.matcher(file.head()).find();
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        SourceFile file = source.single(tag());
        return define(file.name(), file.text(), source.constants(), file.limits());
    }

    private ModelDefinition define(@Nullable String name, String text, Map<String, JsonNode> constants, Limits limits) {
        Program program = new ProgramParser(new SourceFile(name, Blob.of(text.getBytes(UTF_8)), limits)).read();
        Declarations names = new Declarations(program, constants, limits);
        return new Checkable(
                        program.isChain,
                        program.rewards.stream().map(Program.Rewards::name).toList(),
                        new PrismModel(program, names)::paying,
                        names.global,
                        limits)
                .adjustable(tag(), (changed, faults) -> {
                    Map<String, JsonNode> all = new TreeMap<>(constants);
                    all.putAll(changed);
                    return define(name, text, all, limits).build(faults, limits);
                });
    }

    @Override
    public int expansion() {
        return 120;
    }
}
