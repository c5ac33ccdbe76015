package org.eyam.internal.fit.job;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;
import org.jspecify.annotations.Nullable;

/**
 * The finished pieces of a fit, by name. Every piece depends on the seed and the earlier pieces alone, so a fit that is
 * run again takes the same way, and skips what is here. Safe to share between threads.
 */
public final class Checkpoint {
    /** Remembers nothing. */
    public static final Checkpoint NONE = new Checkpoint(null, Map.of(), 0);

    private static final String TITLE = "eyam checkpoint ";
    private static final int VERSION = 1;

    /** The name of a line that tells which runs a seed gives. Raise its value whenever a release changes them. */
    private static final String DRAWS = "random numbers";

    private static final String OWN_DRAWS = encoded(new double[] {2});
    private static final long PAUSE_NANOS = 1_000_000_000;

    private final @Nullable Path file;
    private final Map<String, String> identity;
    private final Map<String, double[]> pieces = new TreeMap<>();
    private long seed;
    private long due;

    private Checkpoint(@Nullable Path file, Map<String, String> identity, long seed) {
        this.file = file;
        this.identity = identity;
        this.seed = seed;
    }

    /**
     * Takes up the file, or starts it.
     *
     * @param identity fingerprints of the fit, by what a message calls each
     * @param given whether the seed is the user's; if not, the file's holds
     * @param sameRuns whether the fit compares points by the same random runs. Values from a release that drew other runs would
     *     then mislead the search, and are dropped.
     */
    public static Checkpoint open(Path file, Map<String, String> identity, long seed, boolean given, boolean sameRuns) {
        Checkpoint checkpoint = new Checkpoint(file, identity, seed);
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw refusal(file, "is not an ordinary file");
            }
            if (Files.exists(file) && Files.size(file) > 0) {
                checkpoint.read(file, sameRuns);
            }
            if (given && checkpoint.seed != seed) {
                throw refusal(file, "belongs to a fit with --seed " + checkpoint.seed);
            }
        } catch (IOException e) {
            throw new InputException("cannot keep a checkpoint in `" + file + "`; check that its folder exists and"
                    + " that you may read and write there");
        }
        checkpoint.save();
        return checkpoint;
    }

    /** Remembers these pieces and any more, in no file. */
    public static Checkpoint of(Map<String, double[]> pieces) {
        Checkpoint checkpoint = new Checkpoint(null, Map.of(), 0);
        checkpoint.pieces.putAll(pieces);
        return checkpoint;
    }

    public synchronized Map<String, double[]> pieces() {
        return new TreeMap<>(pieces);
    }

    /** Forgets the pieces whose names begin so. */
    public synchronized void forget(String prefix) {
        pieces.keySet().removeIf(key -> key.startsWith(prefix));
    }

    private static InputException refusal(Path file, String reason) {
        return new InputException("`" + file + "` " + reason + "; give --checkpoint a new name to start afresh");
    }

    public long seed() {
        return seed;
    }

    /** The piece of this name, which is worked out unless it is here. */
    public double[] computeIfAbsent(String key, Supplier<double[]> work) {
        double[] known = get(key);
        return known != null ? known : put(key, work.get());
    }

    public synchronized double @Nullable [] get(String key) {
        return pieces.get(key);
    }

    public synchronized double[] put(String key, double[] piece) {
        if (this != NONE) {
            pieces.put(key, piece);
            if (System.nanoTime() - due >= 0) {
                save();
            }
        }
        return piece;
    }

    /** Brings the file up to date. */
    public synchronized void save() {
        if (file == null) {
            return;
        }
        long began = System.nanoTime();
        // A fit that is being stopped still saves its work.
        boolean interrupted = Thread.interrupted();
        try {
            WholeFile.write(file, this::write);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        // A large file is written less often, so that writing never takes more than a twentieth of the time.
        due = System.nanoTime() + Math.max(PAUSE_NANOS, 20 * (System.nanoTime() - began));
    }

    private void write(OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
        CRC32 sum = new CRC32();
        out.write(TITLE + VERSION + "\n");
        out.write(summed(sum, "seed\t" + seed) + "\n");
        for (Map.Entry<String, String> part : identity.entrySet()) {
            out.write(summed(sum, part.getKey() + "\t" + part.getValue()) + "\n");
        }
        out.write(summed(sum, DRAWS + "\t" + OWN_DRAWS) + "\n");
        for (Map.Entry<String, double[]> piece : pieces.entrySet()) {
            out.write(summed(sum, piece.getKey() + "\t" + encoded(piece.getValue())) + "\n");
        }
        out.write("end\t" + sum.getValue() + "\n");
        out.flush();
    }

    private static String encoded(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static String summed(CRC32 sum, String line) {
        sum.update(line.getBytes(StandardCharsets.ISO_8859_1));
        return line;
    }

    private void read(Path source, boolean sameRuns) throws IOException {
        Map<String, String> lines = new LinkedHashMap<>();
        CRC32 sum = new CRC32();
        try (InputStream in = Files.newInputStream(source)) {
            if (!TITLE.equals(new String(in.readNBytes(TITLE.length()), StandardCharsets.ISO_8859_1))) {
                throw refusal(source, "is not a checkpoint, and would be overwritten");
            }
            BufferedReader reader = new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
            if (!Integer.toString(VERSION).equals(reader.readLine())) {
                throw refusal(source, "is not in version " + VERSION + " of the format, which this release reads");
            }
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                int tab = (line.startsWith("end\t") ? line : summed(sum, line)).indexOf('\t');
                lines.put(line.substring(0, Math.max(0, tab)), line.substring(tab + 1));
            }
        }
        try {
            if (Long.parseLong(lines.remove("end")) != sum.getValue()) {
                throw refusal(source, "is damaged");
            }
            seed = Long.parseLong(lines.remove("seed"));
            for (Map.Entry<String, String> part : identity.entrySet()) {
                if (!part.getValue().equals(lines.remove(part.getKey()))) {
                    throw refusal(source, "belongs to another fit: it differs in its " + part.getKey());
                }
            }
            if (!OWN_DRAWS.equals(lines.remove(DRAWS)) && sameRuns) {
                return;
            }
            for (Map.Entry<String, String> line : lines.entrySet()) {
                byte[] bytes = Base64.getDecoder().decode(line.getValue());
                double[] piece = new double[bytes.length / Double.BYTES];
                ByteBuffer.wrap(bytes).asDoubleBuffer().get(piece);
                pieces.put(line.getKey(), piece);
            }
        } catch (IllegalArgumentException unreadable) {
            throw refusal(source, "is damaged");
        }
    }
}
