package dev.sojourn.format.sheet;

import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.ModelDefinition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Tables of transitions and payoffs. The content decides how it is read, so the three names are one format. */
public enum SheetFormat implements Format {
    XLSX,
    CSV,
    TSV;

    @Override
    public String tag() {
        return Union.tagOf(this);
    }

    @Override
    public boolean recognises(ModelSource source) {
        SourceFile file = source.first();
        return this == XLSX
                ? Worksheet.isWorkbook(file)
                : file.extension().equals(tag())
                        || (this == CSV
                                && !file.extension().equals("tsv")
                                && (source.constants().containsKey(ModelSource.COLUMNS)
                                        || Sheet.find(file, new Titles(Titles.OF_TABLES, Map.of()))
                                                .isPresent()));
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        Map<String, JsonNode> others = new HashMap<>(source.constants());
        others.remove(ModelSource.COLUMNS);
        List<SourceFile> files =
                new ModelSource(source.files(), others).withoutConstants(tag()).files();
        Report report = new Report();
        return new Tables(new Parts(files, Titles.of(Titles.OF_LOGS, source), report), source.first(), report).read();
    }
}
