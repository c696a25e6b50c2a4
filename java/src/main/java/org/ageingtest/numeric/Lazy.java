package org.ageingtest.numeric;

import java.lang.ref.SoftReference;
import java.util.function.Function;
import java.util.function.Supplier;

/** A value that is made once, by the first thread that asks for it. A refusal is not kept. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> maker;
  private final Function<T, Supplier<T>> keeper;
  private Supplier<T> kept = () -> null;

  public Lazy(Supplier<T> maker) {
    this(maker, value -> () -> value);
  }

  private Lazy(Supplier<T> maker, Function<T, Supplier<T>> keeper) {
    this.maker = maker;
    this.keeper = keeper;
  }

  /** One that is kept only for as long as memory allows, and then made again. */
  public static <T> Lazy<T> whileRoom(Supplier<T> maker) {
    return new Lazy<>(maker, value -> new SoftReference<>(value)::get);
  }

  @Override
  public synchronized T get() {
    T value = kept.get();
    if (value == null) {
      value = maker.get();
      kept = keeper.apply(value);
    }
    return value;
  }
}
