package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads EGRID, INIT and binary GRDECL files, and the formatted FEGRID and FINIT. */
public final class EclipseBinaryReader implements GridReader {
  private static final Pattern NOT_CELLS =
      Pattern.compile(".*HEAD[A-Z]?|.*NNC.*|TAB(DIMS)?|CON|COORDSYS|BOXORIG|ENDGRID|.*AQ[A-Z]*");
  private static final String LOCAL_GRIDS =
      "the local refinements (LGR) are left out; only the main grid is read";

  @Override
  public boolean recognizes(InputFile file) {
    return RecordReader.recognizes(file);
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    GrdeclReader.build(
        Deck.read(file, settings.size(), deck -> add(file, deck)), settings, builder);
  }

  /** Adds the keywords of any such file to an empty deck. */
  static void add(InputFile file, Deck deck) throws IOException {
    try (RecordReader records = new RecordReader(file)) {
      RecordReader.Array first = records.next();
      if (first != null && first.name().equals("INTEHEAD")) {
        addInit(first, records, deck);
        return;
      }
    }
    addGrid(file, deck, new DeckEdits(deck));
  }

  /** Adds the keywords of an EGRID or binary GRDECL file to a deck. */
  static Deck addGrid(InputFile file, Deck deck, DeckEdits edits) throws IOException {
    boolean unfinished = false;
    try (RecordReader records = new RecordReader(file)) {
      for (RecordReader.Array array = records.next(); array != null; array = records.next()) {
        switch (array.name()) {
          case "FILEHEAD" -> {
            unfinished = true;
            refuse(array.item(5) != 0, file, "an unstructured grid");
            refuse(array.item(6) != 0, file, "a dual-porosity grid");
          }
          case "GRIDHEAD" -> {
            refuse(array.item(1) != 1 || array.words().size() < 4, file, "an unstructured grid");
            refuse(array.item(27) != 0, file, "a radial grid");
            DeckGeometry.checkReservoirs(deck, array.words(), 24);
            deck.putWords("SPECGRID", array.words().subList(1, 4));
          }
          case "ENDGRID" -> unfinished = false;
          case "LGR" -> {
            deck.warn(LOCAL_GRIDS);
            return deck;
          }
          case "CORSNUM" -> deck.warn("CORSNUM is not applied, so coarsened cells stay apart");
          case "COORDS", "CORNERS" -> refuse(true, file, "a GRID file of the old kind");
          case "SEQNUM", "SEQHDR", "KEYWORDS", "INTEHEAD" ->
              refuse(true, file, "a file of a simulator's results");
          default -> {
            if (Deck.TEXTS.contains(array.name())) {
              deck.putWords(array.name(), array.words());
            } else if (holdsCells(array)) {
              edits.assign(array.numbers());
            }
          }
        }
      }
    }
    if (unfinished) {
      throw file.fault("the file ends before ENDGRID", "export or copy it again");
    }
    return deck;
  }

  private static boolean holdsCells(RecordReader.Array array) {
    return array.numbers().size() > 0 && !NOT_CELLS.matcher(array.name()).matches();
  }

  private static void refuse(boolean found, InputFile file, String what) {
    if (found) {
      throw file.fault(
          "this is " + what + ", which Varve does not read",
          "give the EGRID or INIT file of a corner-point grid with single porosity");
    }
  }

  // PORV has a value for every cell, and the other arrays for the active cells only.
  private static void addInit(RecordReader.Array header, RecordReader records, Deck deck)
      throws IOException {
    InputFile file = deck.file();
    if (header.words().size() < 12) {
      throw file.fault("INTEHEAD is too short to give the grid's size", "export it again");
    }
    List<KeywordData> arrays = new ArrayList<>();
    for (RecordReader.Array array = records.next(); array != null; array = records.next()) {
      if (array.name().equals("LGR")) {
        deck.warn(LOCAL_GRIDS);
        break;
      } else if (array.name().equals("LOGIHEAD")) {
        boolean dual = array.words().size() > 14 && array.words().get(14).equals("T");
        refuse(dual, file, "a dual-porosity grid");
      } else if (holdsCells(array)) {
        arrays.add(array.numbers());
      }
    }
    deck.markInit();
    deck.putWords("DIMENS", header.words().subList(8, 11));
    GridSpec size = deck.size();
    Optional<KeywordData> porv =
        arrays.stream()
            .filter(a -> a.keyword().equals("PORV") && a.size() == size.cells())
            .findFirst();
    BitSet active = activeCells(deck, porv, header.item(12));
    int count = active.cardinality();
    for (KeywordData array : arrays) {
      if (array.size() == size.cells()) {
        deck.put(array);
      } else if (array.size() == count) {
        KeywordData spread = array.renamed(array.keyword());
        double[] cells = spread.unpack(size.cells());
        PrimitiveIterator.OfInt next = active.stream().iterator();
        array.forEach((index, value) -> cells[next.nextInt()] = value);
        deck.put(spread);
      } else if (KeywordChoice.isKnownArray(array.keyword())) {
        String cause = Text.format("has %,d values for %,d active cells", array.size(), count);
        deck.spoil(array.keyword(), array.fault(cause, "export the file again"));
      }
    }
    if (arrays.isEmpty()) {
      throw file.fault("the file ends before its first property", "export or copy it again");
    }
  }

  // Adds the geometry and ACTNUM to the deck, from the EGRID if there is one.
  private static BitSet activeCells(Deck deck, Optional<KeywordData> porv, double expected) {
    InputFile file = deck.file();
    Optional<Path> egrid = egridBeside(file.path());
    egrid.ifPresent(path -> InputFile.read(path, grid -> addGrid(grid, deck, new DeckEdits(deck))));
    GridSpec size = deck.size();
    BitSet porous = new BitSet();
    porv.ifPresent(values -> values.forEach((cell, value) -> porous.set(cell, value > 0)));
    BitSet active = new BitSet();
    if (egrid.isEmpty()) {
      KeywordData actnum =
          porv.orElseThrow(
                  () ->
                      file.fault(
                          "there is no PORV to tell the active cells",
                          "put the EGRID file beside it"))
              .renamed("ACTNUM");
      IntStream.range(0, size.cells()).forEach(cell -> actnum.add(1, porous.get(cell) ? 1 : 0));
      deck.put(actnum);
      deck.warn("no EGRID file of the same name lies beside it, so the cells have no place");
    }
    if (deck.has("ACTNUM")) {
      KeywordData actnum = deck.get("ACTNUM").expect(size.cells(), size);
      actnum.forEach((cell, value) -> active.set(cell, value != 0));
    } else {
      active.set(0, size.cells());
    }
    porous.andNot(active);
    if (active.cardinality() != expected || !porous.isEmpty()) {
      throw file.fault(
          "its active cells are not those of " + egrid.map(Path::toString).orElse("PORV"),
          "put the EGRID file of the same run beside it");
    }
    return active;
  }

  private static Optional<Path> egridBeside(Path init) {
    String stem =
        String.valueOf(init.getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz|\\.zip)?$", "");
    return Stream.of(".EGRID", ".egrid", ".FEGRID", ".fegrid", ".EGRID.gz")
        .map(extension -> init.resolveSibling(stem + extension))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
