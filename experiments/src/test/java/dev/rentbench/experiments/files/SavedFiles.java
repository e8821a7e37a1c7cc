package dev.rentbench.experiments.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.Assertions;

/** Produces test files from a text: in the encodings that different programs use, and with random damage. */
public final class SavedFiles {
    private static final String STRAY_CHARACTERS = "\"',;\t\n\r []{}:#&*!|>%@`\\-+.eE09\u0000\uFEFFé€";

    private SavedFiles() {}

    public static Map<String, byte[]> encodings(String text) {
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("UTF-8", text.getBytes(StandardCharsets.UTF_8));
        forms.put("UTF-8 with a mark", ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8));
        forms.put("UTF-16LE with a mark", ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE));
        forms.put("UTF-16BE with a mark", text.getBytes(StandardCharsets.UTF_16));
        forms.put("UTF-16LE", text.getBytes(StandardCharsets.UTF_16LE));
        forms.put("Windows-1252", text.getBytes(Charset.forName("windows-1252")));
        forms.put("CRLF", text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
        forms.put("CR", text.replace('\n', '\r').getBytes(StandardCharsets.UTF_8));
        forms.put("blank lines", ("\n" + text.replace("\n", "\n\n")).getBytes(StandardCharsets.UTF_8));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(forms.get("UTF-8 with a mark"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        forms.put("gzip", packed.toByteArray());
        return forms;
    }

    /** Damages the text at random, and checks that the reader either reads it or throws {@link BadInputException}. */
    public static void assertSurvivesMangling(String text, long seed, Consumer<Path> reader) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder mangled = new StringBuilder(text);
        for (int edits = random.nextInt(1, 5); edits > 0 && !mangled.isEmpty(); edits--) {
            int from = random.nextInt(mangled.length());
            int to = Math.min(mangled.length(), from + random.nextInt(1, 12));
            switch (random.nextInt(3)) {
                case 0 -> mangled.delete(from, to);
                case 1 -> mangled.insert(random.nextInt(mangled.length()), mangled.substring(from, to));
                default -> mangled.insert(from, STRAY_CHARACTERS.charAt(random.nextInt(STRAY_CHARACTERS.length())));
            }
        }
        List<byte[]> forms = List.copyOf(encodings(mangled.toString()).values());
        byte[] bytes = forms.get(random.nextInt(forms.size()));
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            Path file = Files.write(
                    scratch.path().resolve("mangled"),
                    random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)) : bytes);
            Throwable thrown = Assertions.catchThrowable(() -> reader.accept(file));
            if (thrown != null) {
                assertThat(thrown).as("%s", mangled).isInstanceOf(BadInputException.class);
            }
        }
    }
}
