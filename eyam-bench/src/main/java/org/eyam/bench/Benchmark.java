package org.eyam.bench;

/** A class named {@code SomeThingBenchmark} in this package is the benchmark {@code some-thing}. */
interface Benchmark {
    void run(Bench bench);
}
