package dev.rentbench.core.spi;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Money;
import dev.rentbench.core.text.Spelling;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Reads what a {@link StateWriter} wrote. A value that is missing or out of its range is a {@link BadInputException}.
 * Arrays are read into the caller's own, so a damaged length allocates nothing.
 */
public final class StateReader {
    private final ByteBuffer bytes;

    public StateReader(byte[] bytes) {
        this(ByteBuffer.wrap(bytes));
    }

    private StateReader(ByteBuffer bytes) {
        this.bytes = bytes;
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

    /** No range holds NaN. */
    public double readDouble(double least, double most) {
        double value = next(Double.BYTES).getDouble();
        if (!(value >= least && value <= most)) {
            throw error("it has " + value + " where " + least + " to " + most + " belongs");
        }
        return value;
    }

    public String readText() {
        return StandardCharsets.UTF_8.decode(readSection()).toString();
    }

    public void readLongs(long[] into, long least, long most) {
        expectLength(into.length);
        for (int i = 0; i < into.length; i++) {
            into[i] = readLong(least, most);
        }
    }

    public void readDoubles(double[] into, double least, double most) {
        expectLength(into.length);
        for (int i = 0; i < into.length; i++) {
            into[i] = readDouble(least, most);
        }
    }

    /** Replaces what the tallies held. */
    public void readTallies(Tallies into) {
        expectLength(into.actions());
        into.clear();
        for (int action = 0; action < into.actions(); action++) {
            long plays = readLong(0, Game.MAX_HORIZON);
            into.add(action, plays, readLong(0, plays), readLong(0, plays * Money.MAX_PRICE));
        }
    }

    /** Restores a fresh learner, and refuses the state of another kind or of a newer version. */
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

    /** Refuses bytes that are left over. */
    public void expectEnd() {
        if (bytes.hasRemaining()) {
            throw error(bytes.remaining() + " bytes are left over");
        }
    }

    /** For values that are each in range, but cannot be so together. */
    public BadInputException error(String problem) {
        return new BadInputException("the saved state is damaged: " + problem);
    }

    private ByteBuffer readSection() {
        int length = readInt(0, Integer.MAX_VALUE);
        ByteBuffer section = next(length).slice(bytes.position(), length);
        bytes.position(bytes.position() + length);
        return section;
    }

    private void expectLength(int expected) {
        int length = readInt(0, Integer.MAX_VALUE);
        if (length != expected) {
            throw error("it has " + length + " values where " + expected + " belong");
        }
    }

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
