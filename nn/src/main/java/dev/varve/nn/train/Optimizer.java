package dev.varve.nn.train;

import dev.varve.nn.Layer;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Updates a network's parameters. Its own parameters are the state, such as Adam's moments. */
public final class Optimizer extends Layer {
  private record Parameter(UpdateRule rule, List<Slot> state) {}

  private final List<Parameter> params = new ArrayList<>();

  private Optimizer(Layer network, BiFunction<String, Tensor, UpdateRule> rules) {
    network
        .parameters()
        .forEach(
            (name, slot) -> {
              Tensor weight = slot.get();
              UpdateRule rule = rules.apply(name, weight);
              List<Slot> state = new ArrayList<>(List.of(slot));
              for (int i = 0; i < rule.memories(); i++) {
                state.add(parameter(name + "." + i, weight.device().full(0, weight.shape())));
              }
              params.add(new Parameter(rule, state));
            });
  }

  /** One rule for all parameters. Move the network to its device first. */
  public static Optimizer of(Layer network, UpdateRule rule) {
    return of(network, (name, weight) -> rule);
  }

  /** A rule for each parameter, chosen from its name and value. */
  public static Optimizer of(Layer network, BiFunction<String, Tensor, UpdateRule> rules) {
    return new Optimizer(network, rules);
  }

  /** The current weights, in the network's order: what a tape should watch. */
  public List<Tensor> sources() {
    return params.stream().map(param -> param.state().get(0).get()).toList();
  }

  /**
   * Updates every weight from its gradient, given in the order of {@link #sources}.
   *
   * @param step the number of updates so far
   * @param rateFactor what to multiply each rule's rate by
   */
  public void update(List<Tensor> gradients, int step, double rateFactor) {
    if (gradients.size() != params.size()) {
      throw new IllegalArgumentException(
          "update: " + gradients.size() + " gradients do not fit " + params.size() + " weights");
    }
    Scope.run(
        () ->
            TensorLists.map(
                gradients,
                (index, gradient) -> {
                  Parameter param = params.get(index);
                  List<Tensor> before = param.state().stream().map(Slot::get).toList();
                  List<Tensor> after = param.rule().update(before, gradient, step, rateFactor);
                  for (int i = 0; i < after.size(); i++) {
                    param.state().get(i).set(after.get(i));
                  }
                  return after.get(0);
                }));
  }
}
