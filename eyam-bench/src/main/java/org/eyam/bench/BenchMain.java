package org.eyam.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Takes the project's folder, a scratch folder that holds the classes, and the names of the benchmarks to run. */
public final class BenchMain {
    private static final String SUFFIX = "Benchmark.class";

    private BenchMain() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        Path scratch = Path.of(args[1]);
        Map<String, String> classes = new TreeMap<>();
        try (Stream<Path> files = Files.list(scratch.resolve("classes/org/eyam/bench"))) {
            files.map(file -> String.valueOf(file.getFileName()))
                    .filter(file -> file.endsWith(SUFFIX) && !file.equals(SUFFIX))
                    .forEach(file -> classes.put(
                            file.replace(SUFFIX, "")
                                    .replaceAll("(?<=.)([A-Z])", "-$1")
                                    .toLowerCase(Locale.ROOT),
                            file.replace(".class", "")));
        }
        List<String> names = args.length > 2 ? List.of(args).subList(2, args.length) : List.copyOf(classes.keySet());
        if (!classes.keySet().containsAll(names)) {
            System.out.println("The benchmarks are: " + String.join(" ", classes.keySet()));
            System.exit(names.contains("--list") ? 0 : 2);
        }
        Bench bench = new Bench(Path.of(args[0]), scratch);
        bench.say("Java %s, %d cores", Runtime.version(), Runtime.getRuntime().availableProcessors());
        for (String name : names) {
            bench.say("%n%s", name);
            Class.forName("org.eyam.bench." + classes.get(name))
                    .asSubclass(Benchmark.class)
                    .getDeclaredConstructor()
                    .newInstance()
                    .run(bench);
        }
        System.exit(bench.missed() ? 1 : 0);
    }
}
