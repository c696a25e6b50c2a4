package org.ageingtest.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.ageingtest.sample.InputException;
import org.junit.jupiter.api.Test;

class IterationLimitTest {
  private static final IterationLimit LIMIT = new IterationLimit("A search", 2000);

  @Test
  void aWarningReachesTheListenerFromAnotherThread() {
    List<String> heard = new ArrayList<>();
    IterationLimit.runWithListener(
        heard::add,
        () ->
            CompletableFuture.runAsync(IterationLimit.inheritingListener(() -> LIMIT.warn("So.")))
                .join());
    assertEquals(
        List.of("A search did not converge within its limit of 2,000 iterations. So."), heard);
  }

  @Test
  void onlyARefusalOfTheDataIsSwallowed() {
    for (InputException.Kind kind : InputException.Kind.values()) {
      Supplier<Object> work =
          () -> {
            throw kind.because("No.");
          };
      if (List.of("DATA", "TOO_FEW", "COARSE").contains(kind.name())) {
        assertEquals(Optional.empty(), InputException.unlessDataRefused(work));
      } else {
        assertThrows(InputException.class, () -> InputException.unlessDataRefused(work));
      }
    }
  }
}
