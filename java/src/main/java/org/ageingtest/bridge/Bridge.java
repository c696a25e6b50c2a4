package org.ageingtest.bridge;

import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import org.ageingtest.statistic.Callbacks;

/**
 * The entry points that R calls. R cannot interrupt a call into Java, so work runs on the engine's
 * own threads, and no entry point waits more than a moment. None is void, as rJava reports the
 * exceptions of those late. Jobs are known by numbers that R chooses, so R holds no reference to a
 * Java object.
 */
public final class Bridge {
  private static final int PATIENCE_MILLIS = 100;
  private static final Map<Integer, Job> JOBS = new ConcurrentHashMap<>();

  private static final Map<Integer, Data> SENT = new ConcurrentHashMap<>();

  private Bridge() {}

  /** Takes a named column for a job that has not yet started. */
  public static boolean send(int id, String name, double[] values) {
    SENT.computeIfAbsent(id, key -> new Data()).put(name, values);
    return true;
  }

  /**
   * Starts a {@link Request}.
   *
   * @param workers those of R's plan, or 0 if it has none
   */
  public static boolean start(int id, String operation, String request, int threads, int workers) {
    Data data = Objects.requireNonNullElseGet(SENT.remove(id), Data::new);
    JOBS.put(id, new Job(() -> Request.read(operation, request), data, threads, workers));
    return true;
  }

  /**
   * JSON with one of the members {@code value}, {@code error}, {@code warning}, {@code tasks} and
   * {@code progress}, after waiting for at most so long.
   */
  public static String poll(int id, int millis) {
    return JOBS.get(id).poll(millis);
  }

  /** Hands over the answer to the next of the tasks that the job is waiting for. */
  public static boolean answer(int id, double[] values) {
    return JOBS.get(id).answers.add(values);
  }

  /** Serves the user's own functions for a job, as {@link Callbacks#exchange} describes. */
  public static double[] exchange(int id, double[] values) {
    double[] parcel = Callbacks.exchange(id, values, 0);
    Queue<String> news = JOBS.get(id).messages;
    for (int k = 0; parcel.length == 0 && k < PATIENCE_MILLIS && news.isEmpty(); k++) {
      parcel = Callbacks.exchange(id, values, 1);
    }
    return parcel;
  }

  /** One of the long arrays of a finished job, which would be slow to send as text. */
  public static double[] column(int id, int index) {
    return JOBS.get(id).columns.get(index);
  }

  /** Forgets a job, and stops it if it is still running. */
  public static boolean close(int id) {
    SENT.remove(id);
    Callbacks.close(id);
    Job job = JOBS.remove(id);
    return job != null && job.future.cancel(true);
  }

  /** Whether the heap can take so many doubles. If not, rJava would print a stack trace. */
  public static boolean hasRoom(double doubles) {
    if (free() < 16 * doubles) {
      System.gc();
    }
    // A large array needs contiguous room, hence the margin.
    return free() >= 12 * doubles;
  }

  /** The most that the heap can hold, in bytes. */
  public static double heapSize() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  private static double free() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
  }
}
