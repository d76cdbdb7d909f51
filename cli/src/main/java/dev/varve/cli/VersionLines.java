package dev.varve.cli;

import dev.varve.cli.options.DeviceOptions;
import dev.varve.geomodel.modelfile.Version;
import dev.varve.tensor.Device;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints: all that decides the speed and the last bits of a result. */
final class VersionLines implements IVersionProvider {
  @Override
  public String[] getVersion() {
    List<String> notes = new ArrayList<>();
    Device device = DeviceOptions.automatic(notes::add);
    String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    return new String[] {
      "varve " + Version.current(),
      "JDK " + Runtime.version() + ", " + System.getProperty("java.vendor") + ", on " + system,
      Device.cpu().description(),
      "Device: " + device,
      String.join(" ", notes)
    };
  }
}
