package dev.rentbench.experiments.text;

import dev.rentbench.core.BadInputException;
import java.nio.file.Path;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Parses a user's JSON file into a tree, and turns syntax errors into messages that name the line. */
public final class JsonTree {
    public static final int MAX_DEPTH = 24;
    public static final StreamReadConstraints LIMITS =
            StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build();

    // The parser is lenient because it reads the results of JMH (the Java Microbenchmark Harness), whose old versions
    // do not escape parameter values or Windows paths.
    private static final JsonMapper MAPPER = new JsonMapper(JsonFactory.builder()
            .streamReadConstraints(LIMITS)
            .enable(
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build());

    private JsonTree() {}

    public static JsonNode parse(String text, Path file) {
        try {
            return MAPPER.readTree(text);
        } catch (JacksonException e) {
            throw error(e, file);
        }
    }

    public static BadInputException error(JacksonException e, Path file) {
        String line = e.getLocation() == null || e.getLocation().getLineNr() < 1
                ? ""
                : ":" + e.getLocation().getLineNr();
        String message = e.getOriginalMessage();
        String problem = e instanceof UnexpectedEndOfInputException || message.contains("end-of-input")
                ? "the JSON ends too soon; the file is truncated"
                : e instanceof StreamConstraintsException
                        ? "nested deeper than " + MAX_DEPTH + " levels, or has an oversized value"
                        : "not valid JSON: " + message.replaceFirst("(?s)( \\(bound as| \\(for |: expected).*", "");
        return new BadInputException(file + line + ": " + problem);
    }

    /** Returns the text of a string, number or boolean, and the empty string for any other node. */
    public static String text(JsonNode node) {
        return node.isValueNode() && !node.isNull() ? node.asString() : "";
    }
}
