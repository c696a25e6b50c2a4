package org.ageingtest.distribution;

/**
 * Standard exponential draws in single precision, a row at a time: xoshiro128++ generators that
 * step side by side, and the layers of the {@link Ziggurat}. A draw has 21 bits within its layer.
 */
public final class FloatDraws {
  private static final int LAYER_BITS = Integer.numberOfTrailingZeros(Ziggurat.LAYERS);
  private static final double STEPS = 1 << (Integer.SIZE - LAYER_BITS);

  /** The length of one step in each layer. */
  private static final float[] STEP = new float[Ziggurat.LAYERS];

  /** The steps of each layer that lie wholly under the density. */
  private static final int[] SAFE = new int[Ziggurat.LAYERS];

  static {
    for (int layer = 0; layer < Ziggurat.LAYERS; layer++) {
      STEP[layer] = (float) (Ziggurat.width(layer) / STEPS);
      SAFE[layer] = (int) (STEPS * Ziggurat.width(layer + 1) / Ziggurat.width(layer));
    }
  }

  private final Draws source;
  private final int[] first;
  private final int[] second;
  private final int[] third;
  private final int[] fourth;
  private final int[] bits;
  private final int[] unsafe;
  private int stream = -1;

  /** Rows of so many draws, which follow the source from one stream to the next. */
  public FloatDraws(Draws source, int lanes) {
    this.source = source;
    first = new int[lanes];
    second = new int[lanes];
    third = new int[lanes];
    fourth = new int[lanes];
    bits = new int[lanes];
    unsafe = new int[lanes];
  }

  /** Fills a row, and raises a lane's bound to any draw that passes {@link #usualBound}. */
  public void fill(float[] row, float[] bounds) {
    if (stream != source.streams()) {
      stream = source.streams();
      seed(first, second);
      seed(third, fourth);
    }
    scramble(first, fourth, bits);
    step(first, second, third, fourth);
    int count = convert(bits, row, unsafe);
    for (int j = 0; j < count; j++) {
      int lane = unsafe[j];
      // The same layer and place, as the 64 bits that the full ziggurat takes.
      long wide =
          (long) (bits[lane] >>> LAYER_BITS) << (Integer.SIZE + LAYER_BITS)
              | (bits[lane] & (Ziggurat.LAYERS - 1));
      row[lane] = (float) Ziggurat.finish(wide, source);
      bounds[lane] = Math.max(bounds[lane], row[lane]);
    }
  }

  /** All but one draw in 22,000 lie below this. */
  public static float usualBound() {
    return (float) Ziggurat.width(1);
  }

  private void seed(int[] high, int[] low) {
    for (int i = 0; i < high.length; i++) {
      long random = source.nextLong();
      high[i] = (int) (random >>> Integer.SIZE);
      low[i] = (int) random;
    }
  }

  private static void scramble(int[] first, int[] fourth, int[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Integer.rotateLeft(first[i] + fourth[i], 7) + first[i];
    }
  }

  private static void step(int[] first, int[] second, int[] third, int[] fourth) {
    for (int i = 0; i < first.length; i++) {
      int a = first[i];
      int b = second[i];
      int c = third[i] ^ a;
      int d = fourth[i] ^ b;
      first[i] = a ^ d;
      second[i] = b ^ c;
      third[i] = c ^ (b << 9);
      fourth[i] = Integer.rotateLeft(d, 11);
    }
  }

  private static int convert(int[] bits, float[] out, int[] unsafe) {
    int count = 0;
    for (int i = 0; i < bits.length; i++) {
      int layer = bits[i] & (Ziggurat.LAYERS - 1);
      int steps = bits[i] >>> LAYER_BITS;
      out[i] = steps * STEP[layer];
      if (steps >= SAFE[layer]) {
        unsafe[count++] = i;
      }
    }
    return count;
  }
}
