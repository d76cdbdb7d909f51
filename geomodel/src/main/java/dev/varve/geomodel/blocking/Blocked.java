package dev.varve.geomodel.blocking;

import java.util.BitSet;
import java.util.List;

/**
 * What {@link Blocking} made of a list of samples, each of which is in one of the three sets.
 *
 * @param cells the cells that samples fix, in rising order
 * @param facies theirs, as positions in the list that blocking was given
 * @param doubts warnings of facies that were matched by their code against their name
 * @param skipped warnings of the samples that are outside or outvoted
 */
@SuppressWarnings("ArrayRecordComponent") // They are handed on once, and never changed.
public record Blocked(
    int[] cells,
    int[] facies,
    BitSet used,
    BitSet outside,
    BitSet outvoted,
    List<String> doubts,
    List<String> skipped) {}
