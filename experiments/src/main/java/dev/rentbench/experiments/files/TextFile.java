package dev.rentbench.experiments.files;

import dev.rentbench.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** Opens a user's text file however it was saved: UTF-8, UTF-16, UTF-32 or Windows-1252, gzipped or not. */
public final class TextFile {
    private static final int BUFFER_SIZE = 1 << 16;
    private static final int PEEKED_BYTES = 512;

    private TextFile() {}

    /** Reads a whole file as text. Throws if the text, after any decompression, is longer than {@code maxMegabytes}. */
    public static String read(Path file, int maxMegabytes) {
        return read(file, maxMegabytes, warning -> {});
    }

    /** Reads a whole file of up to {@code maxMegabytes} as text, and warns if its encoding had to be guessed. */
    public static String read(Path file, int maxMegabytes, Consumer<String> warnings) {
        try (Reader reader = open(file, warnings)) {
            StringWriter text = new StringWriter();
            long limit = (long) maxMegabytes << 20;
            if (IOUtils.copyLarge(reader, text, 0, limit + 1) > limit) {
                throw new BadInputException(file + ": larger than the limit of " + maxMegabytes + " MB");
            }
            return text.toString();
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    public static Reader open(Path file, Consumer<String> warnings) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a directory");
        }
        // The stream from Files.newInputStream tries to seek, which fails on a pipe. FileInputStream does not seek.
        InputStream raw = Files.exists(file) && !Files.isRegularFile(file)
                ? new FileInputStream(file.toFile())
                : Files.newInputStream(file);
        String warning = file + " is not UTF-8, so its encoding was guessed to be Windows-1252;"
                + " if any text looks wrong, save it as UTF-8";
        try {
            return decode(gunzipIfNeeded(new BufferedInputStream(raw, BUFFER_SIZE)), () -> warnings.accept(warning));
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    private static InputStream gunzipIfNeeded(InputStream bytes) throws IOException {
        byte[] start = peek(bytes);
        boolean gzip = start.length > 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
        return gzip ? new BufferedInputStream(new GZIPInputStream(bytes, BUFFER_SIZE), BUFFER_SIZE) : bytes;
    }

    private static Reader decode(InputStream bytes, Runnable onGuess) throws IOException {
        String start = new String(peek(bytes), StandardCharsets.ISO_8859_1);
        BOMInputStream marked = BOMInputStream.builder()
                .setInputStream(bytes)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        if (marked.hasBOM() && !marked.hasBOM(ByteOrderMark.UTF_8)) {
            return new InputStreamReader(marked, marked.getBOMCharsetName());
        }
        if (start.indexOf(0) < 0) {
            return new Utf8OrWindowsReader(marked, onGuess);
        }
        // UTF-16 without a byte order mark is recognised by the zero byte in each ASCII character.
        if (start.matches("(?s)([^\\x00]\\x00){2}.*")) {
            return new InputStreamReader(marked, StandardCharsets.UTF_16LE);
        }
        if (start.matches("(?s)(\\x00[^\\x00]){2}.*")) {
            return new InputStreamReader(marked, StandardCharsets.UTF_16BE);
        }
        throw new IOException(
                start.startsWith("PK") ? "it is a workbook or zip archive; save it as CSV" : "it is not text");
    }

    private static byte[] peek(InputStream bytes) throws IOException {
        bytes.mark(PEEKED_BYTES);
        byte[] start = bytes.readNBytes(PEEKED_BYTES);
        bytes.reset();
        return start;
    }

    /**
     * Decodes UTF-8, and falls back to Windows-1252 for each byte that is not valid UTF-8. The encoding cannot be
     * chosen once at the start, because the first non-ASCII character, such as a pound sign, may come late in a long
     * file.
     */
    private static final class Utf8OrWindowsReader extends Reader {
        private static final Charset WINDOWS = Charset.forName("windows-1252");

        private final InputStream source;
        private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
        private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();

        private final Runnable onGuess;
        private boolean guessed;

        Utf8OrWindowsReader(InputStream source, Runnable onGuess) {
            this.onGuess = onGuess;
            this.source = source;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (!chars.hasRemaining() && !refill()) {
                return -1;
            }
            int count = Math.min(length, chars.remaining());
            chars.get(into, offset, count);
            return count;
        }

        private boolean refill() throws IOException {
            byte[] fresh = source.readNBytes(bytes.compact().remaining());
            boolean last = fresh.length < bytes.remaining();
            bytes.put(fresh).flip();
            chars.clear();
            for (CoderResult result = decoder.reset().decode(bytes, chars, last); result.isError(); ) {
                if (!guessed) {
                    guessed = true;
                    onGuess.run();
                }
                chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
                result = decoder.reset().decode(bytes, chars, last);
            }
            return chars.flip().hasRemaining();
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
