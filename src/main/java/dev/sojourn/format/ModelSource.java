package dev.sojourn.format;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jetbrains.annotations.ApiStatus;
import tools.jackson.databind.JsonNode;

/**
 * The files of one model, as they were sent.
 *
 * @param constants values for what the files leave open
 */
public record ModelSource(List<SourceFile> files, Map<String, JsonNode> constants) {
    /** The one constant of a table: by the proper name of a column, the title that it has there. */
    @ApiStatus.Internal
    public static final String COLUMNS = "columns";

    public static ModelSource of(SourceFile file) {
        return new ModelSource(List.of(file), Map.of());
    }

    /**
     * The heap that a format needs to read the files: a guess from their size, or what reading them has held if that is more. A
     * format that holds a file whole refuses a large one first.
     */
    public long heapBytes(Format format) {
        long size = files.stream()
                .mapToLong(file -> format.expansion() > 10
                        ? Math.min(file.size(), file.limits().documentBytes())
                        : file.size())
                .sum();
        return Math.max(
                format.expansion() * size + format.unpackingBytes(this),
                files.stream().mapToLong(SourceFile::mostHeld).sum());
    }

    /** The same files, whose readers say how much heap they hold so far. The listener may throw, and may be called on any thread. */
    @ApiStatus.Internal
    public ModelSource watchedBy(LongConsumer listener) {
        AtomicLong total = new AtomicLong();
        return new ModelSource(
                files.stream()
                        .map(file -> file.watchedBy(more -> listener.accept(total.addAndGet(more))))
                        .toList(),
                constants);
    }

    public SourceFile first() {
        return files.get(0);
    }

    /** The file, for a format that takes one and no constants. */
    public SourceFile only(String format) {
        return withoutConstants(format).single(format);
    }

    /** The files, for a format that takes no constants. */
    public ModelSource withoutConstants(String format) {
        if (!constants.isEmpty()) {
            throw new InvalidInputException(
                    "/constants", "The format " + quote(format) + " takes no constants. Remove them.");
        }
        return this;
    }

    /** The file, for a format that takes one. */
    public SourceFile single(String format) {
        if (files.size() > 1) {
            throw new InvalidInputException(
                    "/file",
                    "The format " + quote(format) + " takes one file, but " + files.size()
                            + " were sent. Send each model by itself.");
        }
        return first();
    }
}
