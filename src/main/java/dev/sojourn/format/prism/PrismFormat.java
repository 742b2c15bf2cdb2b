package dev.sojourn.format.prism;

import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.property.Checkable;
import dev.sojourn.mdp.ModelDefinition;
import java.util.regex.Pattern;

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
        Program program = new ProgramParser(file).read();
        Declarations names = new Declarations(program, source.constants(), file.limits());
        return new Checkable(
                        program.isChain,
                        program.rewards.stream().map(Program.Rewards::name).toList(),
                        new PrismModel(program, names)::paying,
                        names.global,
                        file.limits())
                .definition(tag());
    }

    @Override
    public int expansion() {
        return 50;
    }
}
