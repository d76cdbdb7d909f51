package dev.varve.cli.options;

import dev.varve.cli.console.ConsoleMonitor;
import dev.varve.geomodel.grid.InputException;
import dev.varve.tensor.Device;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs a network. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.DEVICE)
public final class EngineOptions {
  @Mixin private DeviceOptions device;

  @Option(names = "--profile", description = "At the end, print the time taken by each operation.")
  private boolean profile;

  @Mixin private CommonOptions common;

  /** The options that every long command has. */
  public CommonOptions common() {
    return common;
  }

  /** Starts following long work; the text says how to go on after Ctrl-C. */
  public ConsoleMonitor monitor(String howToContinue) {
    return new ConsoleMonitor(common.quiet(), howToContinue, profile);
  }

  /** Sets the engine up, and returns the device to use. */
  public Device device() {
    return device.open(common);
  }

  /** The device asked for, when the work is done elsewhere. */
  public String deviceName() {
    if (profile) {
      throw new InputException("--profile sees only this process", "profile a local run");
    }
    return device.choose();
  }
}
