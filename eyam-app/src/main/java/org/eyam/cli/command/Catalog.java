package org.eyam.cli.command;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.eyam.Method;
import org.eyam.internal.language.Vocabulary;
import org.eyam.report.Report;
import tools.jackson.jr.ob.JSON;

/**
 * What Eyam offers, as JSON: the commands with their options, the methods, and the words of the model language. The workbench
 * builds its forms from it, and a package for another language its functions.
 */
public final class Catalog {
    private Catalog() {}

    /** Prints it, for a build that generates code. */
    public static void main(String[] arguments) {
        System.out.writeBytes((json() + "\n").getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    public static String json() {
        Map<String, Object> catalog = new LinkedHashMap<>();
        catalog.put("version", Report.version());
        catalog.put("commands", Commands.all());
        catalog.put("methods", Stream.of(Method.values()).map(MethodEntry::new).toList());
        catalog.put("language", Vocabulary.lists());
        return JSON.std.asString(catalog);
    }

    private record MethodEntry(String name, String title, boolean stochastic, boolean needsStep) {
        MethodEntry(Method method) {
            this(method.toString(), method.title(), method.isStochastic(), method.needsStep());
        }
    }
}
