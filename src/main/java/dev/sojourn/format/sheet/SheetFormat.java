package dev.sojourn.format.sheet;

import dev.sojourn.format.Format;
import dev.sojourn.format.Imported;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.model.tabular.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
                                && Sheet.find(file, Tables.COLUMNS).isPresent());
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        Optional<Sheet.Found> log = Log.find(source.withoutConstants(tag()).files());
        if (log.isPresent()) {
            return new Imported("observations", Log.read(log.get()));
        }
        List<String> warnings = new ArrayList<>();
        Table table = new Tables(source.withoutConstants(tag()).files(), warnings).read(source.first());
        return new Imported("tabular", Imported.described(table, new Criterion.Average(), null, List.copyOf(warnings)));
    }
}
