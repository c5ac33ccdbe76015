package org.eyam.internal.disk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.CancellationException;
import org.eyam.error.InputException;

/** Writes a file atomically: to a temporary file in the same folder, which is then renamed. */
public final class WholeFile {
    private static final int MOST_LINKS = 40;

    private final Path target;
    private final Path draft;
    private boolean abandoned;

    /** What a file holds. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile(Path target) {
        this.target = target;
        draft = TemporaryFiles.beside(target);
    }

    /**
     * Checks that a file could be written, so that a long job need not end in a refusal.
     *
     * @return where it would be written, once links are followed
     */
    public static Path check(Path file) {
        Path target = resolve(file);
        try {
            // Permissions do not tell all: the file system may still refuse a new file, or this name.
            FileChannel.open(
                            new WholeFile(target).draft,
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE)
                    .close();
            if (!Files.notExists(target)) {
                Files.size(target);
            }
        } catch (IOException e) {
            throw refusal(file, reason(e));
        }
        return target;
    }

    private static Path resolve(Path file) {
        Path target = file.toAbsolutePath();
        try {
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MOST_LINKS) {
                    throw refusal(file, "it is a link that leads back to itself");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
            Path folder = target.getParent();
            if (folder == null || Files.exists(target) && !Files.isRegularFile(target)) {
                throw refusal(file, Files.isDirectory(target) ? "it is a folder" : "it is not an ordinary file");
            }
            if (!Files.isDirectory(folder)) {
                throw refusal(file, "there is no folder `" + folder + "`; make it first");
            }
            if (!Files.isWritable(folder)) {
                throw refusal(file, "the folder `" + folder + "` is read-only; choose another");
            }
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw refusal(file, "it is read-only; choose another name");
            }
            return folder.toRealPath().resolve(target.getFileName());
        } catch (IOException e) {
            throw refusal(file, reason(e));
        }
    }

    /** @throws UncheckedIOException with a message for the user, if the disk fails or is full */
    public static void write(Path file, Content content) {
        WholeFile whole = new WholeFile(resolve(file));
        Thread onExit = new Thread(whole::abandon);
        try {
            Runtime.getRuntime().addShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            throw new CancellationException();
        }
        try {
            whole.fill(content);
        } catch (ClosedByInterruptException e) {
            throw new CancellationException();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write `" + file + "`: " + reason(e), e);
        } finally {
            whole.abandon();
            forget(onExit);
        }
    }

    /** The system's words for a failure, without the path that Java adds. */
    public static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
        return reason == null || reason.isEmpty()
                ? "the system refused"
                : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
    }

    private void fill(Content content) throws IOException {
        TemporaryFiles.clearAbandoned(draft);
        try (FileChannel channel = open()) {
            PosixFileAttributeView earlier = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (earlier != null && Files.exists(target)) {
                Files.setPosixFilePermissions(draft, earlier.readAttributes().permissions());
            }
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
            content.writeTo(out);
            out.flush();
            channel.force(false);
            // Renamed while it is still locked, so that no other job takes it for abandoned.
            publish();
        }
    }

    private synchronized FileChannel open() throws IOException {
        stopIfAbandoned();
        return TemporaryFiles.create(draft);
    }

    private synchronized void publish() throws IOException {
        stopIfAbandoned();
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private void stopIfAbandoned() {
        if (abandoned) {
            throw new CancellationException();
        }
    }

    private synchronized void abandon() {
        abandoned = true;
        try {
            Files.deleteIfExists(draft);
        } catch (IOException e) {
            // Whatever stopped the writing matters more to the user than a temporary file that cannot be deleted.
        }
    }

    private static void forget(Thread onExit) {
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and has nothing left to do.
        }
    }

    private static InputException refusal(Path file, String reason) {
        return new InputException("cannot write `" + file + "`: " + reason);
    }
}
