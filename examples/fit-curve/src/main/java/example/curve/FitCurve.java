package example.curve;

import dev.varve.nn.train.Adam;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Optimizer;
import dev.varve.nn.train.Schedule;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;

/** Learns the swing of a damped pendulum, and fails if the fit is poor. */
public final class FitCurve {
  private static final int STEPS = 3000;
  private static final double WORST_ERROR = 0.02;

  private FitCurve() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    Device.setCpuThreads(1);
    Network network = new Network(1);
    Objective fit =
        Objective.of(
                Optimizer.of(network, Adam.of(1e-2)),
                128,
                batch -> squaredError(network, batch.random(0), batch.size()))
            .withSchedule(Schedule.cosine(50));
    Trainer trainer = new Trainer(network, STEPS, 1, List.of(fit));
    trainer.run(
        () -> {
          if (trainer.stepsDone() % 1000 == 0) {
            System.out.printf("step %d, loss %.6f%n", trainer.stepsDone(), trainer.recentLoss(100));
          }
          return !Thread.currentThread().isInterrupted();
        });

    double error = Math.sqrt(squaredError(network, RandomStream.of(2), 1000).item());
    System.out.printf("error at new times: %.4f%n", error);
    if (!(error < WORST_ERROR)) {
      throw new IllegalStateException("the error should be below " + WORST_ERROR);
    }
  }

  private static Tensor squaredError(Network network, RandomStream random, int samples) {
    Tensor time = random.uniform(Device.cpu(), samples, 1).multiply(6);
    Tensor angle = time.multiply(-0.4f).exp().multiply(time.multiply(2).cos());
    return network.forward(time.add(-3)).subtract(angle).square().mean();
  }
}
