package dev.sojourn.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Limits;
import dev.sojourn.input.UnreadableInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * A file or a request body. This is the one place that undoes gzip and finds the character encoding, so every format
 * takes the same forms and obeys the same limits.
 */
public final class SourceFile {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int HEAD = 1 << 16;

    private final @Nullable String name;
    private final Blob content;
    private final Limits limits;
    private final LongConsumer owner;
    private final AtomicLong mostHeld = new AtomicLong();
    private @Nullable Charset charset;

    /** Reads from a stream, and may fail as streams do. */
    @FunctionalInterface
    public interface Reading<S, T> {
        T from(S source) throws IOException;
    }

    /** @param name null for a request body */
    public SourceFile(@Nullable String name, Blob content, Limits limits) {
        this(name, content, limits, bytes -> {});
    }

    private SourceFile(@Nullable String name, Blob content, Limits limits, LongConsumer owner) {
        this.owner = owner;
        this.name = name;
        this.content = content;
        this.limits = limits;
    }

    public static SourceFile of(@Nullable String name, String text) {
        return new SourceFile(name, Blob.of(text.getBytes(UTF_8)), Limits.DEFAULT);
    }

    /** The same file, with a listener that is told whenever {@link #mostHeld} grows, and by how much. */
    SourceFile watchedBy(LongConsumer listener) {
        return new SourceFile(name, content, limits, listener);
    }

    /** For a reader whose needs do not follow from the size of the file. Each pass over it takes new holdings. */
    @ApiStatus.Internal
    public Holdings holdings() {
        return new Holdings(bytes -> owner.accept(Math.max(0, bytes - mostHeld.getAndAccumulate(bytes, Math::max))));
    }

    /** The most heap that a pass over the file has held so far. */
    long mostHeld() {
        return mostHeld.get();
    }

    public @Nullable String name() {
        return name;
    }

    public Blob content() {
        return content;
    }

    public Limits limits() {
        return limits;
    }

    /** The end of the name in lower case, without a dot and looking past {@code .gz}. */
    public String extension() {
        String plain = requireNonNullElse(name, "").toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
    }

    public <T> T readBytes(Reading<InputStream, T> reading) {
        try (InputStream raw =
                new BufferedInputStream(content.open(), (int) Math.min(HEAD / 8, 512 + content.bytes()))) {
            return reading.from(new CappedStream(
                    isGzip() ? new GZIPInputStream(raw, HEAD) : raw, name, "unpacked-bytes", limits.unpackedBytes()));
        } catch (IOException e) {
            throw malformed(0, 0, "The file is damaged or cut short (" + e.getMessage() + "). Save and send it again.");
        }
    }

    /** The bytes that it has once gzip is undone. */
    public long size() {
        long plain = content.bytes();
        return isGzip() || plain > limits.unpackedBytes()
                ? readBytes(in -> in.transferTo(OutputStream.nullOutputStream()))
                : plain;
    }

    private boolean isGzip() {
        try (InputStream raw = content.open()) {
            return raw.read() == 0x1f && raw.read() == 0x8b;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Streams the text, without its byte-order mark. */
    public <T> T readText(Reading<BufferedReader, T> reading) {
        Charset found = charset();
        return readBytes(in -> reading.from(withoutMark(new InputStreamReader(in, found))));
    }

    /** The whole text, with every line ending in a line feed. */
    public String text() {
        readBytes(in -> new CappedStream(in, name, "document-bytes", limits.documentBytes())
                .transferTo(OutputStream.nullOutputStream()));
        return readText(reader -> {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString().replace("\r\n", "\n").replace('\r', '\n');
        });
    }

    /** The start of the text, to tell its format by. */
    public String head() {
        byte[] bytes = readBytes(in -> in.readNBytes(HEAD));
        return new String(bytes, requireNonNullElse(marked(bytes), UTF_8)).replace("\uFEFF", "");
    }

    /** Whether the text is not Unicode, so that Windows-1252 had to be assumed. */
    public boolean isLegacy() {
        return charset().equals(WINDOWS);
    }

    /** The warning for a file whose encoding was assumed, if it was. */
    public List<String> encodingWarnings() {
        return isLegacy()
                ? List.of(
                        "The file is not Unicode, and was read as Windows-1252. If names look wrong, save it as UTF-8.")
                : List.of();
    }

    public UnreadableInputException malformed(int line, int column, String detail) {
        return UnreadableInputException.malformed(name, line, column, detail);
    }

    private Charset charset() {
        if (charset == null) {
            Charset marked = marked(readBytes(in -> in.readNBytes(4)));
            charset = marked != null ? marked : readBytes(SourceFile::isUtf8) ? UTF_8 : WINDOWS;
        }
        return charset;
    }

    /** UTF-16 and UTF-32 show by their mark, or by the zero bytes of a first character that is plain. */
    private static @Nullable Charset marked(byte[] bytes) {
        int first = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
        if (first == 0xFFFE0000 || (first & 0xFFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        } else if (first >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        } else if (first >>> 16 == 0xFFFE || (first & 0xFF0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return first >>> 16 == 0xFEFF || first >>> 24 == 0 ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean isUtf8(InputStream in) throws IOException {
        try {
            new InputStreamReader(in, UTF_8.newDecoder()).transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private BufferedReader withoutMark(Reader reader) throws IOException {
        // Most request bodies are far shorter than the buffer that suits a file.
        BufferedReader buffered = new BufferedReader(reader, (int) Math.min(HEAD, 512 + content.bytes()));
        do {
            buffered.mark(1);
        } while (buffered.read() == '\uFEFF');
        buffered.reset();
        return buffered;
    }
}
