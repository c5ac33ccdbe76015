package org.eyam.cli.worker;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a job answers: a JSON object, and bytes that it describes. */
record WorkerReply(Map<String, ? extends @Nullable Object> result, List<ByteBuffer> bytes) {}
