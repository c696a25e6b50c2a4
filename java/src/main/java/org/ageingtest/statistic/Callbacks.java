package org.ageingtest.statistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.sample.Batch;

/**
 * Lends samples to the caller's own functions. R can run only on its own thread, so the engine's
 * threads queue their batches here and wait, while R fetches them and hands back the values.
 */
public final class Callbacks {
  private static final BlockingQueue<Call> WAITING = new LinkedBlockingQueue<>();
  private static final Map<Integer, List<Call>> LENT = new ConcurrentHashMap<>();

  /** A parcel stops growing at this many lifetimes. */
  private static final int FULL = 1 << 17;

  private record Call(int function, Batch batch, CompletableFuture<double[]> values) {}

  private Callbacks() {}

  /** Has a function evaluated on each sample of a batch, and waits for it. */
  static void evaluate(int function, Batch batch, double[] out) {
    if (batch.count() == 0) {
      return;
    }
    Call call = new Call(function, batch, new CompletableFuture<>());
    WAITING.add(call);
    try {
      System.arraycopy(Interrupts.join(call.values), 0, out, 0, batch.count());
    } finally {
      WAITING.remove(call);
    }
  }

  /**
   * Takes the values of a job's last parcel, and gives the next: a function's number, the number of
   * samples, the end of each, and then the samples. It is empty if none came in time.
   */
  public static double[] exchange(int job, double[] values, long patienceMillis) {
    int taken = 0;
    for (Call call : Objects.requireNonNullElse(LENT.remove(job), List.<Call>of())) {
      int count = call.batch.count();
      call.values.complete(Arrays.copyOfRange(values, taken, taken + count));
      taken += count;
    }
    List<Call> calls = next(patienceMillis);
    if (calls.isEmpty()) {
      return new double[0];
    }
    LENT.put(job, calls);
    int samples = calls.stream().mapToInt(call -> call.batch.count()).sum();
    int end = 2 + samples;
    double[] parcel = new double[end + calls.stream().mapToInt(call -> call.batch.length()).sum()];
    parcel[0] = calls.get(0).function;
    parcel[1] = samples;
    int sample = 2;
    for (Call call : calls) {
      for (int k = 0; k < call.batch.count(); k++) {
        parcel[sample++] = end + call.batch.to(k);
      }
      System.arraycopy(call.batch.values(), 0, parcel, end, call.batch.length());
      end += call.batch.length();
    }
    return parcel;
  }

  /** Forgets a job's parcel. Its threads are ended by the job's own cancelling. */
  public static void close(int job) {
    LENT.remove(job);
  }

  /** The waiting calls of one function. */
  private static List<Call> next(long patienceMillis) {
    List<Call> calls = new ArrayList<>();
    Call call = Interrupts.poll(WAITING, patienceMillis).orElse(null);
    for (int size = 0; call != null; ) {
      calls.add(call);
      size += call.batch.length();
      Call after = WAITING.peek();
      boolean joins = size < FULL && after != null && after.function == call.function;
      call = joins && WAITING.remove(after) ? after : null;
    }
    return calls;
  }
}
