package dev.varve.spark;

import dev.varve.cli.Main;
import dev.varve.cli.commands.Runner;
import dev.varve.geomodel.arrays.Memory;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** {@code train}, {@code simulate}, {@code run} and {@code synthesize} for {@code spark-submit}. */
public final class Submit {
  private Submit() {}

  /** Takes the arguments of {@code varve}, in which any file may be a Hadoop URI. */
  public static void main(String[] args) {
    int status;
    try (LazyContext context = new LazyContext()) {
      status = run(context, args);
    }
    // To YARN, any call of exit is a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Runs a command and returns its exit status. */
  static int run(Supplier<JavaSparkContext> spark, String... args) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    try (Staging staging = new Staging(() -> spark.get().hadoopConfiguration())) {
      // "Wrote ..." must wait until the file has arrived.
      ByteArrayOutputStream results = new ByteArrayOutputStream();
      System.setOut(new PrintStream(results, true, Charset.defaultCharset()));
      System.setErr(rewording(err, staging));
      Runnable release =
          () -> {
            out.print(staging.reword(results.toString(Charset.defaultCharset())));
            out.flush();
            results.reset();
          };
      int status = Main.run(new Remote(spark, staging, release), args);
      staging
          .kept()
          .ifPresent(folder -> err.println("The files that were not sent are under " + folder));
      return status;
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  private static PrintStream rewording(PrintStream stream, Staging staging) {
    return new PrintStream(stream, true, Charset.defaultCharset()) {
      @Override
      public void print(@Nullable String text) {
        String reworded = staging.reword(String.valueOf(text));
        super.print(reworded.replace(Memory.MORE, "--executor-memory or --driver-memory"));
      }
    };
  }

  private record Remote(Supplier<JavaSparkContext> spark, Staging staging, Runnable releaseResults)
      implements Runner.Remote {
    @Override
    public String[] begin(String[] args) {
      // Kubernetes starts the driver of cluster mode as a client, and says so by the second.
      if ("cluster".equals(System.getProperty("spark.submit.deployMode"))
          || Boolean.getBoolean("spark.kubernetes.submitInDriver")) {
        Staging.requireLasting(args);
      }
      return staging.localize(args);
    }

    @Override
    public void end() {
      staging.send();
      releaseResults.run();
    }

    @Override
    public Runner open(String device, OptionalInt threads) {
      return new ClusterRunner(spark, ExecutorSetup.of(device, threads), staging);
    }

    @Override
    public String[] example() {
      return new String[] {
        "  spark-submit --master yarn varve-spark.jar simulate field.model \\",
        "      --grid 400x400x100 -n 5000 --out 'hdfs:///study/real-{n}.npy'"
      };
    }
  }
}
