package dev.varve.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.picture.LabelledPicture;
import dev.varve.geomodel.picture.Palette;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Markup under construction. Only a template is markup: the values put into it stay text. */
final class Html {
  private final StringBuilder markup = new StringBuilder();

  /** A page with its head and style, open for its body. */
  static Html page() {
    return new Html()
        .trusted(resource("head.html"))
        .trusted("<style>" + resource("report.css") + "</style></head><body>");
  }

  /** Adds a template in which each {@code {}} stands for the next value. */
  Html add(String template, Object... values) {
    String[] parts = template.split("\\{}", -1);
    if (parts.length != values.length + 1) {
      throw new IllegalArgumentException(values.length + " values do not fit " + template);
    }
    for (int i = 0; i < values.length; i++) {
      markup.append(parts[i]).append(escape(String.valueOf(values[i])));
    }
    return trusted(parts[values.length]);
  }

  /** Adds markup as it is. It must hold no text of the user's that could close or open a tag. */
  Html trusted(String text) {
    markup.append(text).append('\n');
    return this;
  }

  /** Adds an entry of a legend, in the colour of a position in the {@link Palette}. */
  void swatch(int position, String label) {
    colour(Palette.rgb(position), label);
  }

  /** Adds an entry of a legend, in a colour 0xRRGGBB. */
  void colour(int rgb, String label) {
    String colour = String.format(Locale.ROOT, "#%06x", rgb);
    add("<span><i style=\"background:{}\"></i><bdi>{}</bdi></span>", colour, label);
  }

  /** Adds the entries of a legend for a grid's facies. */
  void facies(List<Facies> facies) {
    for (int i = 0; i < facies.size(); i++) {
      Facies one = facies.get(i);
      swatch(
          i,
          FaciesNames.isNamed(one) ? one.name() + " (" + one.code() + ")" : "facies " + one.code());
    }
  }

  /** Opens a table of names in its first column, and numbers in the others. */
  void heads(String first, String... others) {
    add("<table><tr><th>{}", first);
    Stream.of(others).forEach(head -> add("<th class=\"n\">{}", head));
  }

  /** Adds a row to such a table. */
  void row(String name, Object... numbers) {
    add("<tr><td><bdi>{}</bdi>", name);
    Stream.of(numbers).forEach(number -> add("<td class=\"n\">{}", number));
  }

  /** Adds a picture with its labels, at a share of the width that it is given. */
  void figure(String title, LabelledPicture picture, double width) {
    add("<figure><figcaption>{}</figcaption>", title);
    add("<div class=\"labelled\" style=\"width:{}%\">", number(100 * width));
    add("<img alt=\"{}\" src=\"{}\">", title, source(picture.image()));
    for (LabelledPicture.Label label : picture.labels()) {
      add(
          "<bdi style=\"left:{}%;top:{}%\">{}</bdi>",
          number(100 * label.x()), number(100 * label.y()), label.text());
    }
    add("</div></figure>");
  }

  /** A count with its noun. */
  static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Writes the page, atomically. */
  void write(Path file) {
    OutputFile.write(file, out -> out.write(toString().getBytes(UTF_8)));
  }

  /** Three significant digits, or a dash for a value that is not defined. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    if (Math.abs(value) >= 1000) {
      return Long.toString(Math.round(value));
    }
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** A picture as the source of an image element. */
  static String source(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
