package dev.rentbench.bench.results;

/**
 * Converts numbers to ASCII. JMH writes its CSV and text results in the JVM's locale, which may use other digits, such
 * as Arabic ones.
 */
final class LocalNumbers {
    private static final int ARABIC_DECIMAL_MARK = 0x066B;
    private static final int MINUS_SIGN = 0x2212;

    private LocalNumbers() {}

    /**
     * Returns the text with ASCII digits, decimal points and minus signs, and without invisible marks of writing
     * direction.
     */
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
