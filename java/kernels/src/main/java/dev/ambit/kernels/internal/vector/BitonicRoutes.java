package dev.ambit.kernels.internal.vector;

import java.util.ArrayList;
import java.util.List;

/**
 * Lays a bitonic sorting network out on eight vector registers, for any number of lanes.
 *
 * <p>Every stage has the same shape, so a kernel is one short loop whose keys never leave the
 * registers: take the lane-wise minima and maxima of rows {@code k} and {@code k + 4}, then pick
 * the new rows {@code 2k} and {@code 2k + 1} from those two vectors. Only the picks differ.
 *
 * <p>A stage compares the wires whose numbers differ in one bit. A layout lists which bit of the
 * wire number each bit of a position holds, from the top: three that choose the row, then those
 * that choose the lane. The three are the bits of this stage and of the next two. After the last
 * stages they are the top bits of the wire number, which leaves the keys in memory order.
 */
final class BitonicRoutes {
  static final int ROWS = 8;
  private static final int ROW_BITS = 3;

  /** Compares across {@code bit}, in descending order where the wire has {@code directionBit}. */
  private record Stage(int bit, int directionBit) {}

  private BitonicRoutes() {}

  /** Returns the picks by stage, row and lane. Maxima are numbered after the minima. */
  static int[] picks(int lanes) {
    int wires = ROWS * lanes;
    int bits = Integer.numberOfTrailingZeros(wires);
    List<Stage> stages = stages(bits);
    int[] picks = new int[stages.size() * wires];
    for (int s = 0; s < stages.size(); s++) {
      Stage stage = stages.get(s);
      List<Integer> before = layout(stages, s, bits);
      List<Integer> after = layout(stages, s + 1, bits);
      for (int position = 0; position < wires; position++) {
        int wire = wireAt(position, after);
        int takesMaximum = ((wire >> stage.bit()) ^ (wire >> stage.directionBit())) & 1;
        picks[s * wires + position] = takesMaximum * lanes + positionOf(wire, before) % lanes;
      }
    }
    return picks;
  }

  private static List<Stage> stages(int bits) {
    List<Stage> stages = new ArrayList<>();
    for (int merged = 1; merged <= bits; merged++) {
      for (int bit = merged - 1; bit >= 0; bit--) {
        stages.add(new Stage(bit, merged));
      }
    }
    // Three stages in a row need three different bits, but the network opens with 0, 1, 0. This
    // filler does no harm: the minima, or the maxima, of two groups keep any order that both have.
    stages.add(2, new Stage(3, bits));
    return stages;
  }

  private static List<Integer> layout(List<Stage> stages, int first, int bits) {
    List<Integer> layout = new ArrayList<>();
    for (int s = first; s < first + ROW_BITS; s++) {
      layout.add(s < stages.size() ? stages.get(s).bit() : bits - 1 - (s - stages.size()));
    }
    for (int bit = bits - 1; bit >= 0; bit--) {
      if (!layout.contains(bit)) {
        layout.add(bit);
      }
    }
    return layout;
  }

  private static int wireAt(int position, List<Integer> layout) {
    int wire = 0;
    for (int i = 0; i < layout.size(); i++) {
      wire |= ((position >> (layout.size() - 1 - i)) & 1) << layout.get(i);
    }
    return wire;
  }

  private static int positionOf(int wire, List<Integer> layout) {
    int position = 0;
    for (int bit : layout) {
      position = (position << 1) | ((wire >> bit) & 1);
    }
    return position;
  }
}
