package org.eyam.cli.worker;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** A report as the clients read it. Its values are columns of one row, and the bytes hold those and then each table's. */
final class ReportColumns {
    private static final long MOST_CELLS = 100_000_000;

    private final Map<String, @Nullable Object> json = new LinkedHashMap<>();
    private final List<ColumnBuffer> columns = new ArrayList<>();
    private final String digest;

    /** @param job the request, which with the numbers makes the report's digest */
    ReportColumns(Report report, WorkerRequest job) {
        List<Map<String, Object>> values = new ArrayList<>();
        report.values().forEach((name, value) -> {
            ColumnBuffer column = new ColumnBuffer(name, 1);
            column.add(value);
            values.add(column.finish());
            columns.add(column);
        });
        List<String> warnings = new ArrayList<>(report.warnings());
        List<Map<String, Object>> tables = new ArrayList<>();
        for (Table table : report.tables()) {
            if (table.size() > MOST_CELLS / Math.max(1, table.columns().size())) {
                warnings.add("the table `" + table.name() + "` has more than " + Numbers.count(MOST_CELLS)
                        + " cells and was not loaded; save it to a .csv file, or ask for fewer rows");
            } else {
                tables.add(add(table));
            }
        }
        json.put("title", report.title());
        json.put("values", values);
        json.put("tables", tables);
        json.put("notes", report.notes());
        json.put("warnings", warnings);
        json.put("run", report.provenance());
        digest = digest(job.members() + report.modelText());
        json.put("digest", digest);
    }

    private Map<String, Object> add(Table table) {
        ColumnBuffer[] own = table.columns().stream()
                .map(name -> new ColumnBuffer(name, (int) table.size()))
                .toArray(ColumnBuffer[]::new);
        long rows = 0;
        for (List<@Nullable Object> row : table) {
            for (int i = 0; i < own.length; i++) {
                own[i].add(row.get(i));
            }
            if (++rows % 4096 == 0 && Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }
        List<Map<String, Object>> described = new ArrayList<>();
        for (ColumnBuffer column : own) {
            described.add(column.finish());
            columns.add(column);
        }
        return Map.of("name", table.name(), "rows", rows, "columns", described);
    }

    private String digest(String job) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            sha.update(job.getBytes(StandardCharsets.UTF_8));
            columns.forEach(column -> sha.update(column.bytes()));
            return HexFormat.of().formatHex(sha.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("every Java has SHA-256", e);
        }
    }

    /** What tells this report from that of another job, or of the same job on other data. */
    String digest() {
        return digest;
    }

    /**
     * @param model how the report's model differs from the job's, if it has one
     * @param printed what the command would print, if that was asked for
     */
    WorkerReply reply(@Nullable Map<String, String> model, @Nullable String printed) {
        json.put("model", model);
        json.put("printed", printed);
        List<ByteBuffer> bytes = columns.stream().map(ColumnBuffer::bytes).toList();
        return new WorkerReply(json, bytes);
    }
}
