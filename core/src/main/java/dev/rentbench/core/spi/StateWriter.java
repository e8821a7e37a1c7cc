package dev.rentbench.core.spi;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Learner;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Writes what a {@link StateReader} reads in the same order. Numbers are big-endian, and doubles keep every bit. */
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
        for (long value : values) {
            writeLong(value);
        }
    }

    public void writeDoubles(double[] values) {
        writeInt(values.length);
        for (double value : values) {
            writeDouble(value);
        }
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
     * Writes a learner's state under its name and version.
     *
     * @throws BadInputException if it, or one inside it, is not a {@link SaveableLearner}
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
