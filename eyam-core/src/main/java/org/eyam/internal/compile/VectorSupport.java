package org.eyam.internal.compile;

/**
 * Whether this JVM has vector instructions for us. A program gets them with {@code --add-modules jdk.incubator.vector}.
 * That flag prints a warning and slows every start, so the launcher sets {@code eyam.vector.load} instead, and the module
 * is loaded here when a job first needs it. {@code -Deyam.vector=false} turns them off.
 */
public final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";
    private static int length = -1;

    private VectorSupport() {}

    public static boolean available() {
        return !"false".equals(System.getProperty("eyam.vector")) && length() >= 2;
    }

    /** How many doubles a vector holds, or 0 without the module. */
    static synchronized int length() {
        if (length < 0) {
            try {
                if (Boolean.getBoolean("eyam.vector.load")) {
                    Class.forName("jdk.internal.module.Modules")
                            .getMethod("loadModule", String.class)
                            .invoke(null, MODULE);
                }
                Object species = Class.forName(MODULE + ".LongVector")
                        .getField("SPECIES_PREFERRED")
                        .get(null);
                int preferred = (Integer) Class.forName(MODULE + ".VectorSpecies")
                        .getMethod("length")
                        .invoke(species);
                length = Math.min(preferred, 8);
            } catch (ReflectiveOperationException | LinkageError absent) {
                length = 0;
            }
        }
        return length;
    }
}
