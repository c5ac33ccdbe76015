package org.eyam.internal.text;

import java.net.URL;
import java.util.List;

/** Keeps the libraries that log through Log4j, which are JSBML and PDFBox, from printing. */
public final class LibraryLogging {
    private LibraryLogging() {}

    /**
     * JSBML brings a Log4j configuration that prints on standard output and writes a file in the working directory, whoever logs.
     * Unless the program around us has a configuration of its own, logging is turned off before it starts.
     */
    public static void quieten() {
        ClassLoader loader = LibraryLogging.class.getClassLoader();
        if (loader.getResource("org/apache/spark/SparkContext.class") != null) {
            // Spark cannot start on Log4j's simple provider.
            return;
        }
        for (String name : List.of("log4j2", "log4j2-test")) {
            for (String extension : List.of(".xml", ".properties", ".json", ".yaml", ".yml")) {
                URL found = loader.getResource(name + extension);
                if (found != null && !found.getPath().matches(".*/(jsbml|biojava)-[^/]*!/.*")) {
                    return;
                }
            }
        }
        if (System.getProperty("log4j2.configurationFile", System.getProperty("log4j.configurationFile")) == null) {
            System.getProperties()
                    .putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.getProperties().putIfAbsent("log4j2.simplelogLevel", "OFF");
        }
    }
}
