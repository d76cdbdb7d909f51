package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.ReadSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the keywords that hold a deck's facies, or else its other properties. */
final class KeywordChoice {
  private static final int LONGEST_SETTING = 10;

  // Where no keyword is asked for, the first of these that matches any decides.
  private static final List<Pattern> USUAL =
      Stream.of("FACIES", ".*(FACIES|LITH|ROCKTYPE).*", "SATNUM", "OPERNUM")
          .map(Pattern::compile)
          .toList();
  private static final Pattern STACKED = Pattern.compile("FAC\\d{5,}");
  private static final Pattern PHYSICAL =
      Pattern.compile(
          "(PORO|PORV|PERM|NTG|MULT[XYZP]|TRAN[XYZ]|SWAT|VSH|VCL|KLOG|THCON|HEATCR).*"
              + "|(SOIL|SGAS|POR|PHI[ET]?|S[WOG]|K[XYZHV]|NET_?(TO_?)?GROSS"
              + "|PRESSURE|DEPTH|RHOB|BULKVOL)(_.*)?"
              + "|I?(S(W|G|OW|OG)(L|U|CR|LPC)|KR[WOG](R[WG]?)?|PC[WG])([XYZ]-?)?"
              + "|R[SV]|PBUB|PDEW|TEMPI?|DZNET|DZMTRXV|SIGMAV|MIDS|MINPVV");

  private KeywordChoice() {}

  /** Whether a keyword is known to hold an array, and no setting or table. */
  static boolean isKnownArray(String keyword) {
    return keyword.equals("ACTNUM")
        || Deck.BLOCK_GEOMETRY.contains(keyword)
        || Deck.OTHER_GEOMETRY.contains(keyword)
        || isPhysical(keyword)
        || STACKED.matcher(keyword).matches()
        || USUAL.stream().anyMatch(usual -> usual.matcher(keyword).matches());
  }

  private static boolean isPhysical(String keyword) {
    return PHYSICAL.matcher(keyword).matches();
  }

  /** The keywords to read; none for bare geometry, all of whose cells are active. */
  static List<String> choose(Deck deck, ReadSettings settings, GridBuilder builder) {
    InputFile file = deck.file();
    int cells = deck.size().cells();
    List<String> all = deck.properties();
    if ("ACTNUM".equalsIgnoreCase(settings.variable()) && !deck.has("ACTNUM")) {
      return List.of();
    }
    if (settings.variable() != null) {
      List<String> named = new ArrayList<>(all);
      Deck.BLOCK_GEOMETRY.stream().filter(deck::has).sorted().forEach(named::add);
      if (named.isEmpty()) {
        throw file.fault("no keyword gives values to cells", "export the property too");
      }
      return List.of(named.get(settings.choose(file, named)));
    }
    List<String> stacked = where(all, STACKED.asMatchPredicate());
    if (!stacked.isEmpty()) {
      return stacked;
    }
    // Shorter arrays are settings.
    List<String> arrays = where(all, name -> !name.equals("ACTNUM"));
    List<String> full = where(arrays, name -> deck.count(name) >= cells);
    List<String> whole = where(full, name -> !isPhysical(name) && deck.get(name).isWhole());
    for (Pattern usual : USUAL) {
      List<String> found = where(all, name -> usual.matcher(name).matches() && !isPhysical(name));
      if (!found.isEmpty()) {
        String chosen = found.get(settings.chooseOne(file, found));
        List<String> varied = where(whole, name -> !deck.get(name).isConstant());
        if (deck.get(chosen).isConstant() && !varied.isEmpty()) {
          deck.warn(
              chosen
                  + " has one value only; for another array, "
                  + ReadSettings.chooseAmong(varied));
        }
        return List.of(chosen);
      }
    }
    if (!whole.isEmpty()) {
      return List.of(whole.get(settings.chooseOne(file, whole)));
    }
    if (!full.isEmpty()) {
      // Whole permeabilities must not pass for facies unless they are asked for.
      builder.requireContinuous("a grid of " + full.get(0));
      return full;
    }
    return withoutProperty(deck, arrays);
  }

  // A damaged property must be refused, and not pass for a grid without properties.
  private static List<String> withoutProperty(Deck deck, List<String> arrays) {
    boolean geometry = DeckGeometry.isGiven(deck);
    for (String name : arrays) {
      long count = deck.count(name);
      boolean likely = count > LONGEST_SETTING || 2 * count >= deck.size().cells();
      if (!geometry || likely || deck.isFaulty(name) || isKnownArray(name)) {
        deck.get(name).expect(deck.size().cells(), deck.size());
      }
      deck.warn(name + " has too few values to be a property, so only the active cells are read");
    }
    deck.checkStrays();
    if (!geometry && !deck.has("ACTNUM")) {
      throw deck.file().fault("no keyword gives facies to cells", "export the facies too");
    }
    return deck.has("ACTNUM") ? List.of("ACTNUM") : List.of();
  }

  private static List<String> where(List<String> keywords, Predicate<String> test) {
    return keywords.stream().filter(test).toList();
  }
}
