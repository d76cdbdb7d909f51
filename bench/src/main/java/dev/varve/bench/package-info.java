/**
 * Benchmarks of the engine and the methods; docs/developers/benchmarks.md shows how to run them.
 */
@org.jspecify.annotations.NullMarked
package dev.varve.bench;
