package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.design.Task;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Progress;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.Threads;

/**
 * A request in progress. It lends its tasks to R when R has workers, or a distribution to draw
 * from.
 */
final class Job {
  static final long PATIENCE_MILLIS = 100;

  private final Progress progress = new Progress();
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final BlockingQueue<double[]> answers = new LinkedBlockingQueue<>();
  private final Future<?> future;
  private volatile List<double[]> columns = List.of();

  Job(Supplier<Request<?>> request, Data data, int threads, int workers) {
    future = Threads.submit(() -> messages.add(run(request, data, threads, workers)));
  }

  /** How far the job has come. */
  private record Status(String stage, double fraction) {}

  /** The tasks of a stage, which R is to answer in order. */
  private record Tasks(String stage, List<SerialisedTask> items) {}

  boolean hasNews() {
    return !messages.isEmpty();
  }

  String poll(long patienceMillis) {
    try {
      String message = messages.poll(patienceMillis, TimeUnit.MILLISECONDS);
      if (message != null) {
        return message;
      }
    } catch (InterruptedException e) {
      // R's thread must not stay flagged, and R simply asks again.
    }
    return Json.message("progress", new Status(progress.stage(), progress.fraction())).text();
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

  private String run(Supplier<Request<?>> request, Data data, int threads, int workers) {
    try {
      Simulator simulator = new Simulator(threads, progress);
      Request.Context context =
          new Request.Context(data, simulator, new Lender(workers, simulator));
      Json.Message reply = Json.message("value", request.get().run(context));
      columns = reply.columns();
      return reply.text();
    } catch (InputException e) {
      return error(Failure.of(e));
    } catch (OutOfMemoryError e) {
      return error(new Failure("memory", ""));
    } catch (RuntimeException | Error e) {
      return error(
          new Failure("internal", "The engine failed, which is a fault in ageingtest: " + e));
    }
  }

  private static String error(Failure failure) {
    return Json.message("error", failure).text();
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
          Json.message("tasks", new Tasks(stage, tasks.stream().map(SerialisedTask::of).toList()))
              .text());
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
