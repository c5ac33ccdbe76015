package org.eyam.workbench;

import java.io.ByteArrayOutputStream;
import org.eyam.error.InputException;

/** A response buffer with a size limit. */
final class CappedOutput extends ByteArrayOutputStream {
    private final int megabytes;

    CappedOutput(int megabytes) {
        this.megabytes = megabytes;
    }

    @Override
    public synchronized void write(int value) {
        requireRoom(1);
        super.write(value);
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
        requireRoom(length);
        super.write(bytes, from, length);
    }

    private void requireRoom(int length) {
        if ((long) count + length > megabytes << 20) {
            throw new InputException("the result is larger than " + megabytes
                    + " MB, the workbench's limit; ask for less, or run the command in a terminal");
        }
    }
}
