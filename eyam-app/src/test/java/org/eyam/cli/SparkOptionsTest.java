package org.eyam.cli;

import org.junit.jupiter.api.Test;

/** The package without Spark. */
class SparkOptionsTest {
    @Test
    void eachCommandNamesTheJarThatHasSpark() {
        for (String command : new String[] {"simulate", "compare", "sweep", "sensitivity"}) {
            Run.eyam(command, "sir --spark local[2]").refused("spark-submit eyam-cluster.jar");
        }
    }

    @Test
    void aFolderIsForPathsOnACluster() {
        Run.eyam("simulate sir --paths --out-folder runs").refused("--spark", "--out FILE.csv");
        Run.eyam("simulate sir --spark local[2] --out-folder runs").refused("--paths");
    }
}
