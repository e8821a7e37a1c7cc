package dev.rentbench.core.spi;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Learner;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Writes a learner's state as bytes, which a {@link StateReader} must read back in the same order. Numbers are
 * big-endian, and doubles lose no precision.
 *
 * @since release 2
 */
public final class StateWriter {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public void writeFlag(boolean value) {
        bytes.write(value ? 1 : 0);
    }

    public void writeInt(int value) {
        for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            bytes.write(value >>> shift);
        }
    }

    public void writeLong(long value) {
        writeInt((int) (value >>> Integer.SIZE));
        writeInt((int) value);
    }

    public void writeDouble(double value) {
        writeLong(Double.doubleToLongBits(value));
    }

    public void writeText(String text) {
        writeSection(text.getBytes(StandardCharsets.UTF_8));
    }

    public void writeLongs(long[] values) {
        writeInt(values.length);
        Arrays.stream(values).forEachOrdered(this::writeLong);
    }

    public void writeDoubles(double[] values) {
        writeInt(values.length);
        Arrays.stream(values).forEachOrdered(this::writeDouble);
    }

    public void writeTallies(Tallies tallies) {
        writeInt(tallies.actions());
        for (int action = 0; action < tallies.actions(); action++) {
            writeLong(tallies.plays(action));
            writeLong(tallies.won(action));
            writeLong(tallies.paid(action));
        }
    }

    /**
     * Writes a learner's state, preceded by the state's name and version so that a reader can check them.
     *
     * @throws BadInputException if the learner, or a learner that it wraps, is not a {@link SaveableLearner}
     */
    public void writeLearner(Learner learner) {
        if (!(learner instanceof SaveableLearner saveable)) {
            throw new BadInputException("the learner " + learner.getClass().getName()
                    + " cannot be saved, as it does not implement SaveableLearner");
        }
        StateWriter own = new StateWriter();
        saveable.save(own);
        writeText(saveable.stateName());
        writeInt(saveable.stateVersion());
        writeSection(own.toBytes());
    }

    public byte[] toBytes() {
        return bytes.toByteArray();
    }

    private void writeSection(byte[] section) {
        writeInt(section.length);
        bytes.writeBytes(section);
    }
}
