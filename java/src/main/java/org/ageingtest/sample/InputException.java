package org.ageingtest.sample;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Input that cannot be used. The message names the argument, the bad value and the way out. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Why the input was refused. */
  public enum Kind {
    /** The lifetimes are not valid. */
    DATA,
    /** The lifetimes are valid, but too few. */
    TOO_FEW,
    /** The lifetimes are valid, but recorded too coarsely. */
    COARSE,
    /** A setting is not valid. */
    ARGUMENT,
    /** The settings are valid, but not together. */
    UNSUPPORTED,
    /** The request is past a stated limit. */
    LIMIT,
    /** No sample size reaches the wanted power. */
    UNREACHABLE;

    /** A refusal of this kind. Each {@code %s} of the template takes the next value. */
    public InputException because(String template, Object... values) {
      return new InputException(this, template, values);
    }
  }

  private final Kind kind;

  /** Replaces each {@code %s} of the template with the next value, the same in every locale. */
  public InputException(Kind kind, String template, Object... values) {
    super(
        String.format(
            Locale.ROOT, template, Arrays.stream(values).map(InputException::show).toArray()));
    this.kind = kind;
  }

  /**
   * Returns the result of some work, or nothing if it refuses the data as invalid, too few or too
   * coarse. Any other refusal is thrown on. One for lack of memory, say, tells nothing about the
   * data, and to drop it would change an answer unseen.
   */
  public static <T> Optional<T> unlessDataRefused(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException refused) {
      return switch (refused.kind) {
        case DATA, TOO_FEW, COARSE -> Optional.empty();
        default -> throw refused;
      };
    }
  }

  public Kind kind() {
    return kind;
  }

  private static String show(Object value) {
    if (!(value instanceof Number number)) {
      return String.valueOf(value);
    }
    double x = number.doubleValue();
    if (x == Math.rint(x) && Math.abs(x) < 1e15) {
      return String.format(Locale.ROOT, "%,d", (long) x);
    }
    return Double.isFinite(x)
        ? new BigDecimal(x, new MathContext(7)).stripTrailingZeros().toString()
        : Double.toString(x);
  }
}
