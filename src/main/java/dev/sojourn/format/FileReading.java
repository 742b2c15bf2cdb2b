package dev.sojourn.format;

import dev.sojourn.input.Doc;
import java.util.List;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

@Doc("What one file, or one sheet of a workbook, was taken for.")
@ApiStatus.Internal
public record FileReading(
        @Doc("The file; absent for a request's body.") @Nullable
        String file,

        @Doc("The sheet, in a workbook.") @Nullable String sheet,

        @Doc("Such as 'transitions', 'log', 'matrix', 'payoffs' or 'model'; 'nothing' if it was left out.")
        String takenFor,

        @Doc("By title, what each column was taken for; in NumPy's files, each array.")
        Map<String, String> columns,

        @Doc("The titles of those that were left out.") List<String> leftOut) {

    /** What a file is, as far as its name tells, in a format that guesses nothing. */
    public static FileReading of(SourceFile file) {
        String content = switch (file.extension()) {
            case "props", "pctl", "prctl", "csl" -> "properties";
            case "tra" -> "transitions";
            case "lab" -> "labels";
            case "sta" -> "states";
            case "rew", "srew", "trew" -> "payoffs";
            default -> "model";
        };
        return new FileReading(file.name(), null, content, Map.of(), List.of());
    }
}
