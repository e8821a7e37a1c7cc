package dev.rentbench.experiments.prices;

import dev.rentbench.core.config.WeightedPrices;
import dev.rentbench.core.text.Spelling;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Optional;
import org.eclipse.collections.api.list.primitive.MutableDoubleList;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Parses and collects the weights of a log. Most weights are counts, so each is stored in four bytes as an int. Only
 * fractional or very large weights are stored as doubles.
 */
final class WeightColumn {
    private static final double MAX_WEIGHT = 1e18;
    private static final double THOUSAND = 1000;

    /**
     * One code for each row's weight. A weight that fits an int is its own code. Any other weight is kept in {@code
     * nonIntWeights}, and the code -n refers to the nth of those, counting from 1.
     */
    private final MutableIntList codes = new IntArrayList();

    private final MutableDoubleList nonIntWeights = new DoubleArrayList();
    // These mark the rows with an ambiguous weight, such as 9,700 or 9.700. Such a weight is stored as 9700, and is
    // divided by 1000 at the end if its separator turns out to be the decimal mark.
    private final BitSet withComma = new BitSet();
    private final BitSet withPoint = new BitSet();
    private Optional<Character> mark;
    private String firstAmbiguous = "";

    /**
     * The value of a weight if the decimal mark is a point, and if it is a comma. The two differ only for an ambiguous
     * weight such as 9,700.
     */
    record Weight(double ifPoint, double ifComma) {}

    WeightColumn(Optional<Character> decimalMark) {
        mark = decimalMark;
    }

    Weight parse(String value, RowLocation location) {
        String number = value.endsWith("%") ? value.substring(0, value.length() - 1) : value;
        Optional<BigDecimal> ifPoint = PriceColumn.amount(number, mark.orElse('.'));
        Optional<BigDecimal> ifComma = mark.isPresent() ? ifPoint : PriceColumn.amount(number, ',');
        double weight = ifPoint.or(() -> ifComma).map(BigDecimal::doubleValue).orElse(Double.NaN);
        if (!(weight >= 0 && weight <= MAX_WEIGHT)) {
            throw location.error(value, "is not a weight, which is a number from 0 to 1e18");
        }
        if (ifPoint.isPresent() != ifComma.isPresent()) {
            mark = Optional.of(ifPoint.isPresent() ? '.' : ',');
        }
        double other = ifComma.map(BigDecimal::doubleValue).orElse(weight);
        if (other != weight && firstAmbiguous.isEmpty()) {
            firstAmbiguous = location + ": " + Spelling.quote(value);
        }
        return new Weight(weight, other);
    }

    void add(Weight weight) {
        if (weight.ifPoint() != weight.ifComma()) {
            (weight.ifPoint() > weight.ifComma() ? withComma : withPoint).set(codes.size());
        }
        codes.add(encode(Math.max(weight.ifPoint(), weight.ifComma())));
    }

    private int encode(double weight) {
        if (weight == (int) weight) {
            return (int) weight;
        }
        nonIntWeights.add(weight);
        return -nonIntWeights.size();
    }

    /**
     * Decides whether weights such as 9,700 have a decimal mark or a thousands separator, and returns the log that
     * pairs each price with its weight.
     *
     * @param dropFirst whether to drop the first weight, because the first price has been dropped
     * @param fallbackMark the decimal mark to use if no weight has shown which mark the log uses
     */
    WeightedPrices attachTo(int[] prices, boolean dropFirst, Optional<Character> fallbackMark) {
        if (!firstAmbiguous.isEmpty()) {
            char settled = mark.or(() -> fallbackMark).orElseThrow(() -> PriceColumn.ambiguous(firstAmbiguous));
            (settled == '.' ? withPoint : withComma)
                    .stream().forEach(row -> codes.set(row, encode(codes.get(row) / THOUSAND)));
        }
        if (dropFirst) {
            codes.removeAtIndex(0);
        }
        return WeightedLog.of(prices, codes.toArray(), nonIntWeights.toArray());
    }
}
