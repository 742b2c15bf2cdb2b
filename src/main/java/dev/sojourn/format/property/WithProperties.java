package dev.sojourn.format.property;

import dev.sojourn.format.Format;
import dev.sojourn.format.Imported;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.ModelDefinition;
import java.util.List;

/** A format whose models may be uploaded with a properties file beside them. */
public record WithProperties(Format format) implements Format {
    @Override
    public String tag() {
        return format.tag();
    }

    @Override
    public int expansion() {
        return format.expansion();
    }

    @Override
    public boolean recognises(ModelSource source) {
        List<SourceFile> own = files(source, false);
        return own.isEmpty() || format.recognises(new ModelSource(own, source.constants()));
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        List<SourceFile> properties = files(source, true);
        List<SourceFile> own = files(source, false);
        if (own.isEmpty() || properties.size() > 1) {
            throw new InvalidInputException(
                    "/file",
                    Text.count(properties.size()) + " of the "
                            + Text.count(source.files().size())
                            + " files hold properties. Send the model's files, with at most one properties file beside them.");
        } else if (properties.isEmpty()) {
            return format.read(source);
        }
        PropertyFile file = new PropertyFileParser(properties.get(0)).read().with(source.constants());
        Imported imported = (Imported) format.read(new ModelSource(own, file.leavesToModel(source.constants())));
        return new Imported(imported.kind(), Unposed.beside(imported.model(), file));
    }

    private static List<SourceFile> files(ModelSource source, boolean ofProperties) {
        return source.files().stream()
                .filter(file -> file.extension().matches("props|pctl|prctl|csl") == ofProperties)
                .toList();
    }
}
