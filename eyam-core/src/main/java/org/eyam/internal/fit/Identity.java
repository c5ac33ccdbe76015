package org.eyam.internal.fit;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.simulate.Tuning;

/** Fingerprints of all that a fit's result depends on, the seed aside. */
public final class Identity {
    private final MessageDigest digest;

    private Identity() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** @param text the model's, with what has been set */
    public static Map<String, String> of(String text, Job job, Request request) {
        Identity model = new Identity()
                .add(text)
                .add(job.scenario().parameters())
                .add(job.scenario().starts());
        for (Expr node : Expr.nodes(job.scenario().model().lets())) {
            for (int knot = 0; node.op() == Op.SERIES && knot < node.table().knots(); knot++) {
                model.add(node.table().time(knot), node.table().value(knot));
            }
        }
        Tuning tuning = job.subject().tuning();
        Identity options = new Identity()
                .add(String.join("\n", request.names()))
                .add(tuning.method() + " " + request.by() + " " + job.wanted())
                .add(tuning.maxEvents() + " " + job.runs() + " " + job.firstRun())
                .add(
                        tuning.dt(),
                        tuning.tolerance().relative(),
                        tuning.tolerance().absolute())
                .add(job.particles(), request.starts(), request.chains(), request.draws());
        Identity data =
                new Identity().add(job.evidence().times()).add(job.evidence().values());
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("model", model.hex());
        parts.put("data", data.hex());
        parts.put("options", options.hex());
        return parts;
    }

    private Identity add(String text) {
        digest.update((text + "\0").getBytes(StandardCharsets.UTF_8));
        return this;
    }

    private Identity add(double... numbers) {
        for (double number : numbers) {
            digest.update(ByteBuffer.allocate(Long.BYTES)
                    .putLong(Double.doubleToLongBits(number))
                    .array());
        }
        return this;
    }

    private String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
