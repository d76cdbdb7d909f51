package dev.varve.geomodel.methods;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.TestImages;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.methods.spi.SettingsReader;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class MethodsTest {
  private static final Grid IMAGE = TestImages.bands(GridSpec.of(16, 16), 0, 1);

  @Test
  void everyTypedSettingOfEveryMethodIsCheckedBeforeAnyWork() {
    for (MethodType method : Methods.ALL) {
      for (Setting<?> setting : method.trainingSettings()) {
        if (!List.of("condition", "crop-around").contains(setting.name())) {
          Method wrong = Method.named(method.name()).with(setting.name(), "-1");
          assertRefused(
              () -> wrong.train(List.of(IMAGE), Training.steps(1)),
              "`" + setting.name() + "` cannot be '-1'");
        }
      }
    }
  }

  @Test
  void aSavedModelTakesNoDefaults() {
    TrainingImages images = new TrainingImages(List.of(IMAGE), List.of());
    for (MethodType method : Methods.ALL) {
      SettingsReader reader =
          SettingsReader.ofNew(Settings.NONE, new SettingsReader.Data(images, images.smallest()));
      int steps = method.read(reader).usualSteps(images.axes());
      ModelConfig saved =
          new ModelConfig(
              images.axes(),
              images.facies(),
              images.proportions(),
              images.smallest(),
              reader.values(),
              0);
      assertEquals(steps, method.settingsOf(saved).usualSteps(images.axes()));
      SortedMap<String, String> fewer = new TreeMap<>(reader.values().values());
      assertTrue(fewer.keySet().remove("rate"));
      assertRefused(
          () -> method.settingsOf(saved.with(new Settings(fewer))), "`rate` has no value");
    }
  }
}
