package org.eyam.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eyam.Model;
import org.eyam.cli.command.Commands;
import org.eyam.cli.command.WorkbenchCommands;
import org.eyam.internal.option.OptionDescription;
import org.eyam.workbench.Launch;
import org.eyam.workbench.Workbench;
import tools.jackson.jr.ob.JSON;

/** What a script can rely on, found by using the commands. Each fact is a name and a list of words. */
final class CommandLineSurface {
    /** Small jobs that between them make every table and value. @ stands for the folder of their files. */
    private static final String JOBS = """
            simulate, one run      = simulate sir --every 50
            simulate, shown        = simulate sir --every 50 --show I --method rk4 --dt 1
            simulate, runs         = simulate @stop.eyam --method ssa --runs 9 --seed 1
            simulate, measures     = simulate sir --every 50 --method ssa --runs 9 --seed 1 --measure max(I)
            simulate, paths        = simulate sir --every 50 --method ssa --runs 2 --seed 1 --paths
            compare                = compare flu-1978 --runs 9 --seed 1
            exact transient        = exact transient @decay.eyam
            exact transient, of    = exact transient @decay.eyam --of X
            exact final            = exact final @decay.eyam --of X
            exact stationary       = exact stationary @decay.eyam --of X
            exact quasi-stationary = exact quasi-stationary @decay.eyam --of X
            exact hitting          = exact hitting @decay.eyam --when X<5
            chain, table           = chain @chain.csv --steps 2 --path a,b
            chain, model           = chain @decay.eyam --until 1
            analyze, epidemic      = analyze sir
            analyze, potential     = analyze sis --potential I
            sweep, measure         = sweep sir --vary beta=0.3,0.6 --measure max(I) --method ssa --runs 9 --seed 1
            sweep, score           = sweep @decay.eyam --vary k=0.3,0.6 --score
            sweep, equilibria      = sweep sis --vary beta=0.01,0.6 --equilibria
            sweep, cycles          = sweep rosenzweig-macarthur --vary K=250,350 --cycles
            sweep, strobe          = sweep sis --vary beta=0.3,0.6 --strobe I --forcing 10
            sensitivity            = sensitivity @decay.eyam --measure final(X) --samples 64 --seed 1
            data                   = data @dates.csv
            score                  = score @decay.eyam
            score, particles       = score @decay.eyam --method ssa --runs 9 --particles 99 --seed 1
            fit, likelihood        = fit @decay.eyam --estimate k --forecast +1 --seed 1
            fit, squares of runs   = fit @decay.eyam --estimate k --by squares --method ssa --runs 20 --seed 1
            fit, posterior         = fit @decay.eyam --estimate k --by posterior --draws 100 --seed 1
            models                 = models
            models, one            = models sir
            check                  = check @full.eyam
            """;

    private static final String DECAY = """
            param k = 0.5 in 0.1 .. 2
            state X = 10
            loss: X -> @ k * X
            time 0 .. 3
            data "x.csv"
            observe seen ~ poisson(X + 1)
            """;

    private final SortedMap<String, List<String>> facts = new TreeMap<>();
    private final Path folder;

    private CommandLineSurface(Path folder) {
        this.folder = folder;
    }

    /** @param folder an empty one, for the jobs' files */
    static SortedMap<String, List<String>> find(Path folder) throws IOException, InterruptedException {
        CommandLineSurface surface = new CommandLineSurface(folder);
        surface.files();
        surface.syntax();
        JOBS.lines().map(line -> line.split(" += ", 2)).forEach(job -> surface.report(job[0], job[1]));
        surface.statuses();
        surface.routes();
        return surface.facts;
    }

    private void files() throws IOException {
        Files.writeString(folder.resolve("decay.eyam"), DECAY);
        Files.writeString(folder.resolve("stop.eyam"), DECAY + "stop when X < 9\n");
        Files.writeString(folder.resolve("full.eyam"), DECAY + "let half = X / 2\nat 1: X = X + 1\n");
        Files.writeString(folder.resolve("infinite.eyam"), "state X = 1\n-> X @ X * X\ntime 0 .. 2\n");
        Files.writeString(folder.resolve("x.csv"), "time,seen\n1,7\n2,5\n3,3\n");
        Files.writeString(folder.resolve("dates.csv"), "date,cases\n2020-03-01,3\n2020-03-02,5\n");
        Files.writeString(folder.resolve("chain.csv"), ",a,b\na,0.5,0.5\nb,0,1\n");
    }

    private Run run(String line) {
        return Run.eyam(Stream.of(line.split(" +"))
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                .toList());
    }

    private void fact(String name, Collection<?> words) {
        facts.put(name, words.stream().map(Object::toString).toList());
    }

    private void syntax() {
        Model.builtIns().keySet().forEach(name -> fact("model " + name, List.of("built-in")));
        Commands.all().forEach(command -> {
            String name = command.name();
            int place = 0;
            for (OptionDescription option : command.options()) {
                List<String> words = new ArrayList<>();
                words.add(option.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
                words.addAll(option.allowed());
                fact("eyam " + name + " " + (option.name().startsWith("--") ? option.name() : "#" + ++place), words);
            }
            // A further argument that must be given is an addition that would break scripts.
            long needed = command.options().stream()
                    .filter(option -> option.kind() == OptionDescription.Kind.ARGUMENT)
                    .count();
            fact("eyam " + name, List.of("needs", needed));
        });
    }

    private void report(String job, String line) {
        Map<String, Object> json = JSON.std.mapFrom(run(line + " --format json").output());
        json.forEach((key, member) -> fact("json " + key, List.of(type(member))));
        members(json.get("run")).forEach((key, value) -> fact("json run." + key, List.of(type(value))));
        members(json.get("values"))
                .forEach((key, value) ->
                        fact("report of " + job + " - value " + key, value == null ? List.of() : List.of(type(value))));
        Map<?, ?> tables = members(json.get("tables"));
        tables.forEach((name, rows) -> fact(
                "report of " + job + " - table " + name,
                members(((List<?>) rows).get(0)).keySet()));
        fact(
                "report of " + job + " - first table",
                tables.isEmpty()
                        ? List.of("values")
                        : tables.keySet().stream().limit(1).toList());
    }

    private static Map<?, ?> members(Object object) {
        return (Map<?, ?>) object;
    }

    private static String type(Object value) {
        if (value instanceof Map || value instanceof List) {
            return value instanceof Map ? "object" : "array";
        }
        return value instanceof Number ? "number" : value instanceof Boolean ? "boolean" : "string";
    }

    private void statuses() {
        for (String line : List.of(
                "--help",
                "-h",
                "help fit",
                "--version",
                "-V",
                "version",
                "nothing",
                "simulate nothing",
                "simulate sir --nothing",
                "simulate @infinite.eyam",
                "simulate sir --every 1e-9",
                "check sir --table values",
                "simulate sir --out @a.csv --out @a.json --out @a.svg --out @a.png --out @a.html",
                "convert sir --out @a.eyam --out @a.xml --out @a.sbml")) {
            fact("status of eyam " + line.replace("@", ""), List.of(run(line).status()));
        }
    }

    /** The server keeps no list of its routes, so it is asked for each word that the page's requests hold. */
    private void routes() throws IOException, InterruptedException {
        Pattern request = Pattern.compile("(?:post|ask)\\([\"`](\\w+)");
        Set<String> names = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/resources/org/eyam/workbench"))) {
            for (Path script :
                    files.filter(file -> file.toString().endsWith(".js")).toList()) {
                request.matcher(Files.readString(script)).results().forEach(found -> names.add(found.group(1)));
            }
        }
        try (Workbench workbench = Workbench.start(0, Launch.NONE, new WorkbenchCommands())) {
            Client client = new Client(workbench.address());
            if (Client.send(client.to("/?token=" + client.token())).statusCode() == 200) {
                fact("route /", List.of("GET"));
            }
            for (String name : names) {
                if (!List.of(404, 405)
                        .contains(Client.send(client.post(name, "{}")).statusCode())) {
                    fact("route /api/" + name, List.of("POST"));
                }
            }
        }
    }
}
