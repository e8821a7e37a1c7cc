package dev.rentbench.core.spi;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Spelling;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Reads a saved state, in the order in which a {@link StateWriter} wrote it. Each method throws a {@link
 * BadInputException} if its value is missing, or lies outside the inclusive range {@code least} to {@code most}. Arrays
 * are read into one that the caller supplies, so a corrupt length cannot cause a huge allocation.
 *
 * @since release 2
 */
public final class StateReader {
    private final ByteBuffer bytes;

    public StateReader(byte[] bytes) {
        this.bytes = ByteBuffer.wrap(bytes);
    }

    public boolean readFlag() {
        return within(next(Byte.BYTES).get(), 0, 1) == 1;
    }

    public int readInt(int least, int most) {
        return (int) within(next(Integer.BYTES).getInt(), least, most);
    }

    public long readLong(long least, long most) {
        return within(next(Long.BYTES).getLong(), least, most);
    }

    /** Reads a double from {@code least} to {@code most}. NaN is always refused. */
    public double readDouble(double least, double most) {
        double value = next(Double.BYTES).getDouble();
        if (!(value >= least && value <= most)) {
            throw error("it has " + value + " where " + least + " to " + most + " belongs");
        }
        return value;
    }

    public String readText() {
        return new String(readSection(), StandardCharsets.UTF_8);
    }

    /** Fills the array with saved values, and refuses a saved array of a different length. */
    public void readLongs(long[] into, long least, long most) {
        expectLength(into.length);
        for (int i = 0; i < into.length; i++) {
            into[i] = readLong(least, most);
        }
    }

    /** Fills the array with saved values, and refuses a saved array of a different length. */
    public void readDoubles(double[] into, double least, double most) {
        expectLength(into.length);
        for (int i = 0; i < into.length; i++) {
            into[i] = readDouble(least, most);
        }
    }

    /** Replaces the contents of {@code into} with saved totals, which must be for the same number of actions. */
    public void readTallies(Tallies into) {
        expectLength(into.actions());
        into.clear();
        for (int action = 0; action < into.actions(); action++) {
            long plays = readLong(0, Game.MAX_HORIZON);
            into.add(action, plays, readLong(0, plays), readLong(0, plays * Money.MAX_PRICE));
        }
    }

    /**
     * Restores a newly created learner from what {@link StateWriter#writeLearner} wrote. It refuses a state that a
     * different kind of learner saved, or that has a newer version than this learner can read.
     */
    public void readLearner(Learner fresh) {
        String name = readText();
        if (!(fresh instanceof SaveableLearner learner)) {
            throw new BadInputException("the learner " + fresh.getClass().getName()
                    + " cannot be restored, as it does not implement SaveableLearner");
        }
        if (!name.equals(learner.stateName())) {
            throw new BadInputException("the saved state is another learner's: " + Spelling.quote(name) + ", not "
                    + Spelling.quote(learner.stateName()));
        }
        int version = readInt(1, Integer.MAX_VALUE);
        if (version > learner.stateVersion()) {
            throw new BadInputException("the saved state is from a newer " + Spelling.quote(name) + ": it has version "
                    + version + ", and this one reads up to " + learner.stateVersion());
        }
        StateReader own = new StateReader(readSection());
        learner.restore(own, version);
        own.expectEnd();
    }

    /** Throws a {@link BadInputException} if any bytes have not been read. */
    public void expectEnd() {
        if (bytes.hasRemaining()) {
            throw error(bytes.remaining() + " bytes are left over");
        }
    }

    /**
     * Returns an exception that reports the saved state as damaged. A learner throws it when the values that it has
     * read are each in range but contradict one another.
     */
    public BadInputException error(String problem) {
        return new BadInputException("the saved state is damaged: " + problem);
    }

    private byte[] readSection() {
        int length = readInt(0, Integer.MAX_VALUE);
        byte[] section = new byte[Math.min(length, bytes.remaining())];
        next(length).get(section);
        return section;
    }

    private void expectLength(int expected) {
        int length = readInt(0, Integer.MAX_VALUE);
        if (length != expected) {
            throw error("it has " + length + " values where " + expected + " belong");
        }
    }

    /** Returns the buffer, after checking that it has {@code length} more bytes to read. */
    private ByteBuffer next(int length) {
        if (bytes.remaining() < length) {
            throw error("it ends too soon");
        }
        return bytes;
    }

    private long within(long value, long least, long most) {
        if (value < least || value > most) {
            throw error("it has " + value + " where " + least + " to " + most + " belongs");
        }
        return value;
    }
}
