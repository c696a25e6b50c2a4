package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.design.Task;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Progress;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.Threads;

/** A request in progress. It lends its tasks to R when R has workers, or a law to draw from. */
final class Job {
  private static final long PATIENCE_MILLIS = 100;

  private final Progress progress = new Progress();
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final BlockingQueue<double[]> answers = new LinkedBlockingQueue<>();
  private final Future<?> future;
  private volatile List<double[]> columns = List.of();

  Job(String request, Data data) {
    future = Threads.submit(() -> messages.add(run(request, data)));
  }

  String poll() {
    try {
      String message = messages.poll(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      if (message != null) {
        return message;
      }
    } catch (InterruptedException e) {
      // R's thread must not stay flagged, and R simply asks again.
    }
    return Json.message(
        "progress", Map.of("stage", progress.stage(), "fraction", progress.fraction()));
  }

  boolean answer(double[] values) {
    return answers.add(values);
  }

  double[] column(int index) {
    return columns.get(index);
  }

  boolean cancel() {
    return future.cancel(true);
  }

  private String run(String json, Data data) {
    try {
      Request request = Json.request(json);
      Simulator simulator = new Simulator(request.threads(), progress);
      Reply reply =
          new Operations(request, data, simulator, new Lender(request.workers(), simulator)).run();
      columns = reply.columns();
      return Json.message("value", reply.value());
    } catch (InputException e) {
      return error(Json.name(e.kind()), e.getMessage());
    } catch (OutOfMemoryError e) {
      return error("memory", "");
    } catch (RuntimeException | Error e) {
      return error("internal", "The engine failed, which is a fault in ageingtest: " + e);
    }
  }

  private static String error(String kind, String message) {
    return Json.message("error", Map.of("kind", kind, "message", message));
  }

  /** Passes tasks to R and waits for their answers, unless they can all run here. */
  private final class Lender implements Dispatcher {
    private final int workers;
    private final Dispatcher local;

    /** With 0 workers, R has no plan. */
    Lender(int workers, Simulator simulator) {
      this.workers = workers;
      local = Dispatcher.local(simulator);
    }

    @Override
    public int workers() {
      return Math.max(1, workers);
    }

    @Override
    public List<double[]> run(String stage, List<? extends Task> tasks) {
      if (tasks.isEmpty()
          || (workers == 0 && tasks.stream().allMatch(task -> task.suppliedSize() == 0))) {
        return local.run(stage, tasks);
      }
      messages.add(
          Json.message(
              "tasks", Map.of("stage", stage, "items", tasks.stream().map(Parcel::of).toList())));
      List<double[]> results = new ArrayList<>();
      try {
        while (results.size() < tasks.size()) {
          results.add(answers.take());
        }
      } catch (InterruptedException e) {
        throw new CancellationException();
      }
      return results;
    }
  }
}
