package dev.varve.diffusion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.diffusion.models.GaussianDiffusion;
import dev.varve.diffusion.models.NoiseSchedule;
import dev.varve.diffusion.models.Prediction;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Samplers, with the exact denoiser of a mixture of two Gaussians in place of a network. */
class SamplerTest {
  private static final int COUNT = 20_000;
  private static final float[] WEIGHTS = {0.3f, 0.7f};
  private static final float[] MEANS = {-1.5f, 1};
  private static final float[] DEVIATIONS = {0.2f, 0.3f};

  @ParameterizedTest
  @CsvSource({
    "ddim, 1, 1500, linear, NOISE", // DDPM.
    "ddim, 1, 1500, cosine, V",
    "ddim, 0, 500, linear, NOISE",
    "ddim, 0.5, 500, cosine, X0",
    "dpm++, 0, 200, linear, V",
    "dpm++, 1, 200, cosine, X0"
  })
  void reproducesTheMixturesWeightsAndMoments(
      String name, double eta, int steps, String kind, Prediction prediction) {
    NoiseSchedule schedule =
        kind.equals("linear") ? NoiseSchedule.linear(1500) : NoiseSchedule.cosine(1500);
    GaussianDiffusion diffusion =
        new GaussianDiffusion(
            (x, step) -> predict(x, schedule.sigma((int) step[0]), prediction),
            schedule,
            prediction);
    Sampler sampler = name.equals("ddim") ? Sampler.ddim(eta) : Sampler.dpmSolver(eta);
    float[] values =
        sampler
            .sample(
                diffusion.denoiser(null),
                schedule.sigmas(steps),
                i -> RandomStream.of(1).split(i).normal(Device.cpu(), COUNT, 1))
            .toArray();
    for (int k = 0; k < 2; k++) {
      boolean left = k == 0;
      double[] own =
          IntStream.range(0, COUNT)
              .mapToDouble(i -> values[i])
              .filter(x -> (x < -0.5) == left)
              .toArray();
      DoubleSummaryStatistics summary = Arrays.stream(own).summaryStatistics();
      double variance =
          Arrays.stream(own).map(x -> Math.pow(x - summary.getAverage(), 2)).sum() / own.length;
      assertEquals(WEIGHTS[k], (double) own.length / COUNT, 0.01);
      assertEquals(MEANS[k], summary.getAverage(), 0.01);
      assertEquals(1, Math.sqrt(variance) / DEVIATIONS[k], 0.04);
    }
  }

  // Ho et al.'s step, x' = (x - β / √(1 - ᾱ) ε) / √α + √(β (1 - ᾱ') / (1 - ᾱ)) z, in our terms.
  @Test
  void ddimWithAnEtaOfOneIsDdpm() {
    NoiseSchedule schedule = NoiseSchedule.linear(1500);
    double before = 1;
    for (int step = 0; step < 400; step++) {
      before *= 1 - (1e-4 + 0.0199 * step / 1499);
    }
    double beta = 1e-4 + 0.0199 * 400 / 1499;
    double now = before * (1 - beta);
    double x = 0.7;
    double noise = -1.2;
    double clean = (x - Math.sqrt(1 - now) * noise) / Math.sqrt(now);
    Sampler.Move move =
        Sampler.ddim(1).move(new double[] {schedule.sigma(400), schedule.sigma(399)}, 0);
    assertEquals(
        (x - beta / Math.sqrt(1 - now) * noise) / Math.sqrt(1 - beta),
        Math.sqrt(before) * (move.x() * x / Math.sqrt(now) + move.estimate() * clean),
        1e-9);
    assertEquals(
        Math.sqrt(beta * (1 - before) / (1 - now)), Math.sqrt(before) * move.noise(), 1e-9);
  }

  @Test
  void skippingThirtyLevelsIsFiftySteps() {
    NoiseSchedule schedule = NoiseSchedule.cosine(1500);
    assertArrayEquals(schedule.sigmas(50), schedule.skipping(30));
    assertEquals(215, schedule.skipping(7).length);
    // Half way, ᾱ = cos²(0.508 / 1.008 π / 2) / cos²(0.008 / 1.008 π / 2).
    assertEquals(0.49384, Math.pow(GaussianDiffusion.signal(schedule.sigma(749)), 2), 1e-5);
  }

  @Test
  void theSigmoidScheduleFollowsItsClosedForm() {
    NoiseSchedule schedule = NoiseSchedule.sigmoid(1000);
    assertEquals(1, schedule.sigma(499), 1e-9);
    // After a quarter, ᾱ = (s(3) - s(-1.5)) / (s(3) - s(-3)), where s is the logistic function.
    assertEquals(0.85085, Math.pow(GaussianDiffusion.signal(schedule.sigma(249)), 2), 1e-5);
  }

  private static Tensor predict(Tensor scaled, double sigma, Prediction prediction) {
    float signal = (float) GaussianDiffusion.signal(sigma);
    Tensor x = scaled.multiply(1 / signal);
    float[] variances = new float[2];
    float[] logPriors = new float[2];
    for (int k = 0; k < 2; k++) {
      variances[k] = (float) (DEVIATIONS[k] * DEVIATIONS[k] + sigma * sigma);
      logPriors[k] = (float) Math.log(WEIGHTS[k] / Math.sqrt(variances[k] / variances[0]));
    }
    Tensor gap = x.subtract(Tensor.of(MEANS, 2));
    Tensor pull = gap.divide(Tensor.of(variances, 2));
    Tensor posterior = gap.multiply(pull).multiply(-0.5f).add(Tensor.of(logPriors, 2)).softmax(1);
    Tensor spread = pull.multiply(Tensor.of(DEVIATIONS, 2).square());
    Tensor clean = posterior.multiply(spread.add(Tensor.of(MEANS, 2))).sum(1);
    Tensor noise = posterior.multiply(pull).sum(1).multiply((float) sigma);
    return switch (prediction) {
      case NOISE -> noise;
      case X0 -> clean;
      case V -> Tensor.combine(new float[] {signal, (float) -sigma * signal}, noise, clean);
    };
  }
}
