package dev.sojourn.format;

import dev.sojourn.mdp.ModelDefinition;

/** A way of writing a model down. */
public interface Format {
    /** The value of {@code format} that selects it. */
    String tag();

    /** Whether the files look like this format's, judging by their content and, failing that, their names. */
    boolean recognises(ModelSource source);

    ModelDefinition read(ModelSource source);

    /** About how many bytes of heap it takes, at the peak, to read one byte. */
    default int expansion() {
        return 2;
    }

    /** The further heap that it takes to unpack what the files hold in compressed form. */
    default long unpackingBytes(ModelSource source) {
        return 0;
    }
}
