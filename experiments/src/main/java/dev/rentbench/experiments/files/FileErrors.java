package dev.rentbench.experiments.files;

import dev.rentbench.core.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns an I/O exception into a one-line error that names the file and says why it cannot be read or written. */
public final class FileErrors {
    private FileErrors() {}

    public static BadInputException reading(Path file, IOException cause) {
        return new BadInputException("cannot read " + file + ": " + reason(cause));
    }

    public static BadInputException writing(Path file, IOException cause) {
        return new BadInputException("cannot write " + file + ": " + reason(cause));
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file, not a directory";
        }
        if (cause instanceof EOFException) {
            return "it ends too soon";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }
}
