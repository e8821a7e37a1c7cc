package dev.rentbench.bench.results;

/** JMH formats the numbers of its CSV and text files in the JVM's locale. */
final class LocalNumbers {
    private static final int ARABIC_DECIMAL_MARK = 0x066B;
    private static final int MINUS_SIGN = 0x2212;

    private LocalNumbers() {}

    /** The text with ASCII digits and signs, and without marks of writing direction. */
    static String inAscii(String text) {
        StringBuilder ascii = new StringBuilder();
        text.codePoints()
                .filter(point -> Character.getType(point) != Character.FORMAT)
                .map(point -> switch (point) {
                    case ARABIC_DECIMAL_MARK -> '.';
                    case MINUS_SIGN -> '-';
                    default -> Character.isDigit(point) ? '0' + Character.digit(point, 10) : point;
                })
                .forEach(ascii::appendCodePoint);
        return ascii.toString();
    }
}
