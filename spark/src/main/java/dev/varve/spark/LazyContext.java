package dev.varve.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The Spark context of a command, which starts when it is first needed. */
final class LazyContext implements Supplier<JavaSparkContext>, AutoCloseable {
  private static final String EXECUTOR_FLAGS = "spark.executor.extraJavaOptions";

  private @Nullable JavaSparkContext spark;

  @Override
  public JavaSparkContext get() {
    if (spark == null) {
      spark = new JavaSparkContext(withDefaults(new SparkConf()));
    }
    return spark;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }

  /** What the user has set stands; of two JVM flags, the later wins. */
  static SparkConf withDefaults(SparkConf conf) {
    return conf.setIfMissing("spark.log.level", "WARN")
        // Gradients and maps are results of many megabytes.
        .setIfMissing("spark.task.maxDirectResultSize", "64m")
        .setIfMissing("spark.driver.maxResultSize", "0")
        .set(EXECUTOR_FLAGS, (kernelFlags() + " " + conf.get(EXECUTOR_FLAGS, "")).strip());
  }

  /** The launcher's flags that make the kernels fast. The heap and its collector are Spark's. */
  private static String kernelFlags() {
    try (InputStream in = LazyContext.class.getResourceAsStream("jvm.options")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(flag -> flag.matches("(--add-modules|-XX:ObjectAlignment|-XX:CompileCommand).*"))
          .collect(Collectors.joining(" "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
