package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that were written against a release must go on compiling, linking and running. */
class ApiTest {
    private static final Path RECORD = Path.of("../config/java-api.txt");
    private static final String COMMAND =
            "mvn -q -pl eyam-app -am test -Dtest=ApiTest -Dsurefire.failIfNoSpecifiedTests=false -Deyam.record=true";

    /** These are shown by the examples of the types that use them. */
    private static final Set<String> MINOR = Set.of("Method", "Format", "Place", "Problem", "ComputationException");

    private static ApiSurface surface;

    @BeforeAll
    static void read() throws IOException {
        surface = ApiSurface.ofEyam();
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(':'));
    }

    /** Whatever is gone or has changed, and what a class that implements a recorded type would now lack. */
    private static List<String> breaks(Collection<String> recorded, Collection<String> now) {
        Set<String> types = recorded.stream().map(ApiTest::owner).collect(Collectors.toSet());
        List<String> breaks = new ArrayList<>();
        recorded.stream().filter(line -> !now.contains(line)).forEach(line -> breaks.add("gone: " + line));
        for (String line : now) {
            if (!recorded.contains(line) && types.contains(owner(line)) && line.matches(".*\\babstract .*\\(.*")) {
                breaks.add("newly abstract: " + line);
            }
        }
        return breaks;
    }

    @Test
    void allThatIsRecordedStillHoldsAndAllThatIsPublicIsRecorded() throws IOException {
        List<String> recorded = Files.readAllLines(RECORD);
        List<String> breaks = breaks(recorded, surface.lines.keySet());
        assertTrue(breaks.isEmpty(), "this would break users' programs:\n" + String.join("\n", breaks));
        List<String> added = new ArrayList<>(surface.lines.keySet());
        if (Boolean.getBoolean("eyam.record")) {
            Files.writeString(RECORD, String.join("\n", added) + "\n");
            return;
        }
        added.removeAll(recorded);
        assertTrue(
                added.isEmpty(),
                "this is newly public:\n" + String.join("\n", added) + "\nto promise it for good, run\n" + COMMAND);
    }

    @Test
    void everyMemberHasJavadoc() {
        assertEquals(
                List.of(),
                surface.lines.entrySet().stream()
                        .filter(line ->
                                line.getValue() != null && line.getValue().isBlank())
                        .map(Map.Entry::getKey)
                        .toList());
    }

    @Test
    void everyMainTypeHasAnExample() {
        assertTrue(surface.outerTypes().containsKey("org.eyam.Model: final class"));
        surface.outerTypes().forEach((line, javadoc) -> {
            String name = owner(line).substring(owner(line).lastIndexOf('.') + 1);
            assertTrue(MINOR.contains(name) || javadoc.contains("<pre>{@code"), line);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | class A { public void f() {} }                   | class A { void f() {} }
            true  | class A { public void f(int x) {} }              | class A { public void f(long x) {} }
            true  | class A { public void f(int... x) {} }           | class A { public void f(int[] x) {} }
            true  | class A { public void f() {} }                   | class A { public A f() { return this; } }
            true  | class A { public void f() {} }                   | class A { public static void f() {} }
            true  | class A { public void f() {} }                   | class A { public void f() throws Exception {} }
            true  | class A {}                                       | final class A {}
            true  | class A {}                                       | class A { A() {} }
            true  | class A implements Cloneable {}                  | class A {}
            true  | class A { public static final int N = 1; }       | class A { public static final int N = 2; }
            true  | enum A { X, Y }                                  | enum A { X }
            true  | record A(int x) {}                               | record A(int x, int y) {}
            true  | interface A { List<Long> f(); }                  | interface A { List<Double> f(); }
            true  | interface A { List<Long> f(); }                  | interface A { List<@Nullable Long> f(); }
            true  | interface A { String f(); }                      | interface A { @Nullable String f(); }
            true  | interface A { void f(); }                        | interface A { void f(); void g(); }
            true  | interface A { default void f() {} }              | interface A { void f(); }
            true  | interface A {}                                   | interface A extends Runnable {}
            true  | interface A { interface B {} }                   | interface A {}
            false | interface A { void f(); }                        | interface A { void f(); default void g() {} }
            false | interface A {}                                   | interface A { interface B { void f(); } }
            false | class A { public void f(int x) {} void g() {} }  | class A { public void f(int y) {} }
            false | enum A { X }                                     | enum A { X, Y }
            """)
    void aBreakIsToldFromAnAddition(boolean breaking, String before, String after) throws Exception {
        List<String> breaks = breaks(lines(before), lines(after));
        assertEquals(breaking, !breaks.isEmpty(), breaks.toString());
    }

    private static Set<String> lines(String type) throws Exception {
        String annotations = Path.of(Nullable.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        String text = "package p; import java.util.List; import org.jspecify.annotations.Nullable; public " + type;
        Set<String> lines = new ApiSurface(List.of(ApiSurface.source("p/A.java", text)), annotations).lines.keySet();
        assertFalse(lines.isEmpty());
        return lines;
    }
}
