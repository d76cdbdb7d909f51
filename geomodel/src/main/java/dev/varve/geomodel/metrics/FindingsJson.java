package dev.varve.geomodel.metrics;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.Findings.Band;
import dev.varve.geomodel.metrics.Findings.Bin;
import dev.varve.geomodel.metrics.Findings.CrossValidation;
import dev.varve.geomodel.metrics.Findings.Curve;
import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Group;
import dev.varve.geomodel.metrics.Findings.Histogram;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Findings as JSON, without the grids. Every field is named here, since all must keep working. */
public final class FindingsJson {
  private FindingsJson() {}

  /** One line of JSON, with null where a number is not defined. */
  public static String of(Findings findings) {
    JsonObject json = new JsonObject();
    GridSpec spec = findings.spec();
    json.addProperty("kind", "evaluation");
    json.add("size", array(List.of(spec.nx(), spec.ny(), spec.nz()), JsonPrimitive::new));
    json.addProperty("count", findings.count());
    JsonObject facies = new JsonObject();
    findings.facies().forEach(one -> facies.addProperty(String.valueOf(one.code()), one.name()));
    json.add("facies", facies);
    JsonObject figures = new JsonObject();
    findings.figures().forEach(figure -> figures.add(figure.name(), figure(figure)));
    json.add("figures", figures);
    json.add("curves", array(findings.curves(), FindingsJson::curve));
    json.add("histograms", array(findings.histograms(), FindingsJson::histogram));
    json.add("mds", array(findings.groups(), FindingsJson::group));
    CrossValidation validation = findings.crossValidation();
    json.add(
        "reliability",
        array(validation == null ? List.of() : validation.reliability(), FindingsJson::bin));
    json.add("notes", array(findings.notes(), JsonPrimitive::new));
    return json.toString();
  }

  private static JsonObject figure(Figure figure) {
    JsonObject json = new JsonObject();
    json.add("value", number(figure.value()));
    json.add("reference", number(figure.reference()));
    json.addProperty("verdict", figure.verdict().name().toLowerCase(Locale.ROOT));
    return json;
  }

  private static JsonObject curve(Curve curve) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", curve.kind());
    json.addProperty("facies", curve.facies().code());
    json.addProperty("direction", curve.direction().replace("°", ""));
    json.add("x", numbers(curve.x()));
    json.add("ensemble", band(curve.ensemble()));
    json.add("reference", band(curve.reference()));
    return json;
  }

  private static JsonElement band(@Nullable Band band) {
    if (band == null) {
      return JsonNull.INSTANCE;
    }
    JsonObject json = new JsonObject();
    json.add("mean", numbers(band.mean()));
    json.add("p10", numbers(band.p10()));
    json.add("p90", numbers(band.p90()));
    return json;
  }

  private static JsonObject histogram(Histogram histogram) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", histogram.kind());
    json.addProperty("facies", histogram.facies() == null ? null : histogram.facies().code());
    json.addProperty("title", histogram.title());
    json.add("edges", numbers(histogram.edges()));
    json.add("ensemble", numbers(histogram.ensemble()));
    json.add("reference", numbers(histogram.reference()));
    return json;
  }

  private static JsonObject group(Group group) {
    JsonObject json = new JsonObject();
    json.addProperty("of", group.isReference() ? "reference" : "ensemble");
    json.add("x", number(group.x()));
    json.add("y", number(group.y()));
    return json;
  }

  private static JsonObject bin(Bin bin) {
    JsonObject json = new JsonObject();
    json.add("predicted", number(bin.predicted()));
    json.add("observed", number(bin.observed()));
    json.addProperty("count", bin.count());
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonElement> form) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(form.apply(item)));
    return array;
  }

  private static JsonElement numbers(double @Nullable [] values) {
    return values == null
        ? JsonNull.INSTANCE
        : array(Arrays.stream(values).boxed().toList(), FindingsJson::number);
  }

  private static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }
}
