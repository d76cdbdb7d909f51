package example.curve;

import dev.varve.autograd.Autograd;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.tensor.Tensor;

/** From one number to one number, through two hidden layers. */
final class Network extends Layer {
  private static final int WIDTH = 32;

  private final Linear first;
  private final Linear second;
  private final Linear last;

  Network(long seed) {
    Initializer random = Initializer.uniform(seed);
    first = child("first", new Linear(1, WIDTH, random));
    second = child("second", new Linear(WIDTH, WIDTH, random));
    last = child("last", new Linear(WIDTH, 1, random));
  }

  Tensor forward(Tensor x) {
    Tensor hidden = Autograd.apply(new Softsign(), first.forward(x));
    return last.forward(Autograd.apply(new Softsign(), second.forward(hidden)));
  }
}
