package org.eyam.internal.fit.job;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.simulate.step.MethodSettings;
import org.jspecify.annotations.Nullable;

/** Fingerprints of all that a fit's result depends on, the seed aside. */
public final class FitFingerprint {
    private final MessageDigest digest;

    private FitFingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * @param text the model's, with what has been set
     * @param calendar that of the dates in the text, if it has any
     */
    public static Map<String, String> of(String text, FitJob job, FitRequest request, @Nullable Calendar calendar) {
        FitFingerprint model = new FitFingerprint()
                .add(text)
                .add(job.scenario().parameters())
                .add(job.scenario().starts());
        for (Expr node : Expr.nodes(job.scenario().model().lets())) {
            for (int knot = 0;
                    node.op() == Operator.SERIES && knot < node.table().knots();
                    knot++) {
                model.add(node.table().time(knot), node.table().value(knot));
            }
        }
        if (calendar != null) {
            model.add(calendar.describe());
        }
        MethodSettings settings = job.problem().settings();
        FitFingerprint options = new FitFingerprint()
                .add(String.join("\n", request.names()))
                .add(settings.method() + " " + request.by() + " " + job.wanted())
                .add(settings.maxEvents() + " " + job.runs() + " " + job.firstRun())
                .add(
                        settings.dt(),
                        settings.tolerance().relative(),
                        settings.tolerance().absolute())
                .add(job.particles(), request.starts(), request.chains(), request.draws())
                .add(settings.stepEnds());
        // What the first release could not ask for counts only if it is asked for, so that its checkpoints still match.
        // The intervals are left out: each kind has pieces of its own, and all can share one search.
        if (request.passes() > 0 || request.sampler() != FitRequest.Sampler.AUTO) {
            options.add(request.passes() + " " + request.sampler());
        }
        FitFingerprint data = new FitFingerprint()
                .add(job.observations().times())
                .add(job.observations().values())
                .add(job.observations().observed().limits());
        job.observations().observed().windows().forEach(open -> data.add(open.times()));
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("model", model.hex());
        parts.put("data", data.hex());
        parts.put("options", options.hex());
        return parts;
    }

    private FitFingerprint add(String text) {
        digest.update((text + "\0").getBytes(StandardCharsets.UTF_8));
        return this;
    }

    private FitFingerprint add(double... numbers) {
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
