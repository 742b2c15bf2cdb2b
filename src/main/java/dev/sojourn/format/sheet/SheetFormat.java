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
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A table with one row per transition. The content decides how it is read, so the three names are one format. */
public enum SheetFormat implements Format {
    XLSX,
    CSV,
    TSV;

    private static final Set<Column> COLUMNS = EnumSet.range(Column.STATE, Column.DURATION);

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
                                && Sheet.find(file, COLUMNS).isPresent());
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        SourceFile file = source.only(tag());
        Sheet.Found found = Sheet.find(file, COLUMNS)
                .orElseThrow(() -> file.malformed(
                        1,
                        0,
                        "No header was found in the first " + Sheet.MOST_TITLE_ROWS
                                + " rows. Add one with state, action, next_state, probability, and cost or reward."));
        List<String> warnings =
                new ArrayList<>(found.sheet() instanceof Separated ? file.encodingWarnings() : List.of());
        Table table = Numbers.settle(
                        file,
                        found.sheet(),
                        warnings,
                        numbers -> new Transitions(file, found.header()).addAll(found, numbers))
                .finish(warnings);
        return new Imported("tabular", Imported.described(table, new Criterion.Average(), null, List.copyOf(warnings)));
    }
}
