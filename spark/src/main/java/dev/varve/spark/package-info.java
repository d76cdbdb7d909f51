/**
 * Ensembles and training on an Apache Spark cluster. {@link dev.varve.spark.Cluster} is the
 * library, and {@link dev.varve.spark.Submit} the main class for {@code spark-submit}.
 */
@NullMarked
package dev.varve.spark;

import org.jspecify.annotations.NullMarked;
