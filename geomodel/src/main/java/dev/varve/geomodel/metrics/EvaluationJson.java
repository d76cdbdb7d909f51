package dev.varve.geomodel.metrics;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Band;
import dev.varve.geomodel.metrics.EvaluationResult.Bin;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.EvaluationResult.Curve;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Histogram;
import dev.varve.geomodel.metrics.EvaluationResult.MdsPoint;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An evaluation as JSON, without the grids. Users rely on the fields, so each is named here. */
public final class EvaluationJson {
  private EvaluationJson() {}

  /** One line of JSON, with null where a number is not defined. */
  public static String of(EvaluationResult result) {
    JsonObject json = new JsonObject();
    GridSpec spec = result.spec();
    json.addProperty("kind", "evaluation");
    json.add("size", array(List.of(spec.nx(), spec.ny(), spec.nz()), JsonPrimitive::new));
    json.addProperty("count", result.count());
    JsonObject facies = new JsonObject();
    result.facies().forEach(one -> facies.addProperty(String.valueOf(one.code()), one.name()));
    json.add("facies", facies);
    JsonObject figures = new JsonObject();
    result.figures().forEach(figure -> figures.add(figure.name(), figure(figure)));
    json.add("figures", figures);
    json.add("curves", array(result.curves(), EvaluationJson::curve));
    json.add("histograms", array(result.histograms(), EvaluationJson::histogram));
    json.add("mds", array(result.mds(), EvaluationJson::point));
    CrossValidation validation = result.crossValidation();
    json.add(
        "reliability",
        array(validation == null ? List.of() : validation.reliability(), EvaluationJson::bin));
    json.add("notes", array(result.notes(), JsonPrimitive::new));
    return json.toString();
  }

  private static JsonObject figure(Figure figure) {
    JsonObject json = new JsonObject();
    json.add("value", number(figure.value()));
    json.add("reference", number(figure.reference()));
    json.addProperty("verdict", figure.verdict().word());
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

  private static JsonObject point(MdsPoint point) {
    JsonObject json = new JsonObject();
    json.addProperty("of", point.isReference() ? "reference" : "ensemble");
    json.add("x", number(point.x()));
    json.add("y", number(point.y()));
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
        : array(Arrays.stream(values).boxed().toList(), EvaluationJson::number);
  }

  private static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }
}
