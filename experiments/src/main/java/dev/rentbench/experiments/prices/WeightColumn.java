package dev.rentbench.experiments.prices;

import dev.rentbench.core.text.Spelling;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Optional;
import org.eclipse.collections.api.list.primitive.MutableDoubleList;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Collects a column's weights. Most are counts, so each takes four bytes unless it needs more. */
final class WeightColumn {
    private static final double HEAVIEST = 1e18;
    private static final double THOUSAND = 1000;

    private final MutableIntList codes = new IntArrayList();
    private final MutableDoubleList others = new DoubleArrayList();
    // Rows such as 9,700 and 9.700, which are kept as 9700 until the decimal mark is known.
    private final BitSet withComma = new BitSet();
    private final BitSet withPoint = new BitSet();
    private Optional<Character> mark;
    private String firstAmbiguous = "";

    /** A weight in both readings, which are equal unless it is ambiguous. */
    record Weight(double ifPoint, double ifComma) {}

    WeightColumn(Optional<Character> decimalMark) {
        mark = decimalMark;
    }

    Weight parse(String value, Place place) {
        String number = value.endsWith("%") ? value.substring(0, value.length() - 1) : value;
        Optional<BigDecimal> ifPoint = PriceColumn.amount(number, mark.orElse('.'));
        Optional<BigDecimal> ifComma = mark.isPresent() ? ifPoint : PriceColumn.amount(number, ',');
        double weight = ifPoint.or(() -> ifComma).map(BigDecimal::doubleValue).orElse(Double.NaN);
        if (!(weight >= 0 && weight <= HEAVIEST)) {
            throw place.error(value, "is not a weight, which is a number from 0 to 1e18");
        }
        if (ifPoint.isPresent() != ifComma.isPresent()) {
            mark = Optional.of(ifPoint.isPresent() ? '.' : ',');
        }
        double other = ifComma.map(BigDecimal::doubleValue).orElse(weight);
        if (other != weight && firstAmbiguous.isEmpty()) {
            firstAmbiguous = place + ": " + Spelling.quote(value);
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
        others.add(weight);
        return -others.size();
    }

    /**
     * The prices with their weights.
     *
     * @param usualMark taken if no weight has settled the decimal mark
     */
    ReadLog weigh(int[] prices, boolean withoutFirst, Optional<Character> usualMark) {
        if (!firstAmbiguous.isEmpty()) {
            char settled = mark.or(() -> usualMark).orElseThrow(() -> PriceColumn.ambiguous(firstAmbiguous));
            (settled == '.' ? withPoint : withComma)
                    .stream().forEach(row -> codes.set(row, encode(codes.get(row) / THOUSAND)));
        }
        if (withoutFirst) {
            codes.removeAtIndex(0);
        }
        return ReadLog.weighted(prices, codes.toArray(), others.toArray());
    }
}
