package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.diffusion.models.Noise;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.HardData;
import dev.varve.geomodel.methods.common.DiffusionSimulator;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.compact.Pieces.Field;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A request's grid at one scale, padded and cut into pieces, and the tensors of each piece. A site
 * is one position of the network's first level, and holds the blocks that the stem gathers.
 */
final class ScaleGrid {
  final ScaleModel model;
  final SimulationRequest request;

  /** The pieces, in sites. */
  final Cuts cuts;

  private final Pyramid pyramid;
  private final int[] block;
  private final WellWeights wellWeights;

  /**
   * A grid of at least so many blocks. Its pieces take about {@code workingBytes} at most, and
   * split no coarser block.
   */
  ScaleGrid(
      ScaleModel model,
      SimulationRequest request,
      WellWeights wellWeights,
      int[] blocks,
      double workingBytes) {
    this.model = model;
    this.request = request;
    this.wellWeights = wellWeights;
    pyramid = model.scale.pyramid();
    block = model.scale.block();
    int[] inCoarser = model.scale.inCoarser();
    int[] sites = pyramid.blocks(pyramid.padded(Boxes.padded(blocks, inCoarser)));
    int[] unit =
        Boxes.each(pyramid.blocksInDeepest(Pieces.TILE), pyramid.blocks(inCoarser), Math::max);
    cuts =
        Axes.cellsAsDouble(sites) * bytesForSite() <= workingBytes
            ? new Cuts(sites, sites)
            : Cuts.of(sites, unit, workingBytes / bytes(8, 6));
  }

  /** The extents of the padded grid, in blocks. */
  int[] blocks() {
    return pyramid.cells(cuts.whole());
  }

  /** The memory that one realization takes in one piece. */
  double bytesInOnePiece() {
    return Axes.cellsAsDouble(cuts.whole()) * bytesForSite();
  }

  /** What is kept of all pieces from stage to stage. */
  double bytesStored() {
    return Axes.cellsAsDouble(cuts.whole()) * bytes(5.5, 3);
  }

  /** Normal numbers for a piece: those that it would get as part of the whole grid. */
  Tensor noise(List<RandomStream> streams, int piece) {
    int channels = model.channels();
    int[] size = cuts.size(piece);
    if (cuts.count() == 1) {
      return Noise.normal(streams, model.device, Axes.batched(streams.size(), size, channels));
    }
    List<RandomStream> rows = new ArrayList<>();
    for (RandomStream stream : streams) {
      Boxes.forRows(
          cuts.whole(),
          cuts.corner(piece),
          size,
          (from, to, length) -> rows.add(stream.skip(from * channels)));
    }
    int length = size[size.length - 1] * channels;
    return Scope.compute(
        () -> {
          List<List<Tensor>> drawn =
              model.device.map(
                  rows.size(), row -> List.of(rows.get(row).normal(model.device, length)));
          return Tensor.concat(0, drawn.stream().map(row -> row.get(0)).toList())
              .reshape(Axes.batched(streams.size(), size, channels));
        });
  }

  /** A piece of noise, whose mean in each block of a coarser scale becomes that scale's x. */
  Tensor withMeans(Tensor noise, int piece, ScaleGrid coarser, Field x) {
    int[] ratio = model.scale.inCoarser();
    int[] corner = Boxes.divided(pyramid.cells(cuts.corner(piece)), ratio);
    int[] size = Boxes.divided(pyramid.cells(cuts.size(piece)), ratio);
    Tensor means = coarser.box(x, corner, size);
    return detail(noise).add(repeated(means));
  }

  /** A piece, less its mean in each block of the coarser scale. */
  Tensor detail(Tensor piece) {
    Tensor means =
        Blocks.spaceToDepth(Blocks.depthToSpace(piece, pyramid.block()), model.scale.inCoarser())
            .mean(-2);
    return piece.subtract(repeated(Blocks.merged(means)));
  }

  /** The network's conditioning input for a piece: the wells, and the soft data. */
  Tensor known(int piece) {
    int[] size = cuts.size(piece);
    int[] corner = Boxes.times(pyramid.cells(cuts.corner(piece)), block);
    float[] wells = wells(corner, pyramid.cells(size));
    Tensor known =
        model.device.tensor(wells, Axes.batched(1, size, wells.length / Axes.cells(size)));
    return model.softChannels() == 0
        ? known
        : CategoricalDiffusion.withSoftData(known, softData(corner, size));
  }

  /** The likeliest facies of each cell of the request's grid, for each sample of x. */
  List<byte[]> cells(Field x, int samples) {
    int[] shape = request.shape();
    List<byte[]> grids =
        IntStream.range(0, samples).mapToObj(i -> new byte[Axes.cells(shape)]).toList();
    for (int i = 0; i < cuts.count(); i++) {
      int piece = i;
      int[] corner = Boxes.times(pyramid.cells(cuts.corner(piece)), block);
      int[] size =
          Boxes.least(
              Boxes.times(pyramid.cells(cuts.size(piece)), block), Boxes.minus(shape, corner));
      if (Arrays.stream(size).anyMatch(extent -> extent <= 0)) {
        continue;
      }
      Scope.run(
          () -> {
            Tensor packed = model.diffusion.classes(x.piece(piece));
            Tensor facies = Blocks.upsample(Blocks.depthToSpace(packed, pyramid.block()), block);
            DiffusionSimulator.store(facies, shape, corner, size, grids);
          });
    }
    return grids;
  }

  private Tensor repeated(Tensor means) {
    return Blocks.merged(
        Blocks.spaceToDepth(Blocks.upsample(means, model.scale.inCoarser()), pyramid.block()));
  }

  // A box of blocks, from the sites that hold it.
  private Tensor box(Field x, int[] corner, int[] size) {
    int[] start = pyramid.blocks(corner);
    int[] end = pyramid.blocks(Boxes.padded(Boxes.plus(corner, size), pyramid.block()));
    Tensor box = Blocks.depthToSpace(x.box(start, Boxes.minus(end, start)), pyramid.block());
    return Boxes.slice(box, Boxes.minus(corner, pyramid.cells(start)), size);
  }

  private float[] wells(int[] corner, int[] blocks) {
    float[] values = new float[Axes.cells(blocks) * (model.classes + 1)];
    BlockedWells coarse = model.scale.isFinest() ? null : new BlockedWells(model, blocks, block);
    HardData known = request.known();
    for (int i = 0; i < known.size(); i++) {
      int[] cell = Boxes.minus(Boxes.coordinates(request.shape(), known.cell(i)), corner);
      if (coarse != null) {
        coarse.add(cell, known.facies(i), wellWeights.of(known.cell(i)));
      } else if (Boxes.contains(blocks, cell)) {
        int packed = pyramid.packedIndex(blocks, cell);
        model.diffusion.markKnown(values, packed, known.facies(i), wellWeights.of(known.cell(i)));
      }
    }
    if (coarse != null) {
      coarse.write(values, 0, model.packedOrder(blocks));
    }
    return values;
  }

  // One row of sites at a time, since a coarse piece has very many cells.
  private Tensor softData(int[] corner, int[] sites) {
    int[] site = Boxes.times(pyramid.block(), block);
    int last = sites.length - 1;
    int[] row = site.clone();
    row[last] *= sites[last];
    float[] softData = new float[Axes.cells(sites) * model.softChannels()];
    for (int first = 0; first < Axes.cells(sites); first += sites[last]) {
      int[] start = Boxes.plus(corner, Boxes.times(Boxes.coordinates(sites, first), site));
      float[] values = model.conditions.inBox(request.softData(), request.shape(), start, row);
      float[] ofRow = model.softData(values, row, block);
      System.arraycopy(ofRow, 0, softData, first * model.softChannels(), ofRow.length);
    }
    return model.device.tensor(softData, Axes.batched(1, sites, model.softChannels()));
  }

  private double bytesForSite() {
    return bytes(14, 10) + 4.0 * Float.BYTES * model.softChannels();
  }

  // For so many tensors like x, and so many as wide as the network's first level.
  private double bytes(double likeX, double likeFirstLevel) {
    return Float.BYTES
        * (likeX * model.channels() + likeFirstLevel * model.scale.settings().widths()[0]);
  }
}
