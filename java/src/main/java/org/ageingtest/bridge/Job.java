package org.ageingtest.bridge;

import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.design.Task;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Progress;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.Threads;

/**
 * A request in progress. It lends its tasks to R when R has workers, or a distribution to draw
 * from.
 */
final class Job {

  /** The kind of condition that R signals when an iteration reaches its limit. */
  private static final String CONVERGENCE = "convergence";

  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Progress progress = new Progress();
  final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  final BlockingQueue<double[]> answers = new LinkedBlockingQueue<>();
  final Future<?> future;
  volatile List<double[]> columns = List.of();

  Job(Supplier<Request> request, Data data, int threads, int workers) {
    Runnable work = () -> messages.add(run(request, data, threads, workers));
    future =
        Threads.submit(Executors.callable(() -> IterationLimit.runWithListener(this::warn, work)));
  }

  /** How far the job has come. */
  private record Status(String stage, double fraction) {}

  /** The tasks of a stage, which R is to answer in order. */
  private record Tasks(String stage, List<SerialisedTask> items) {}

  String poll(long patienceMillis) {
    Supplier<Status> status = () -> new Status(progress.stage(), progress.fraction());
    return Interrupts.poll(messages, patienceMillis)
        .orElseGet(() -> Json.message("progress", status.get()).text());
  }

  private String run(Supplier<Request> request, Data data, int threads, int workers) {
    try {
      Simulator simulator = new Simulator(threads, progress);
      Dispatcher lender = new Lender(this, workers, new Dispatcher.Local(simulator));
      Request.Context context = new Request.Context(data, simulator, lender);
      Json.Message reply = Json.message("value", request.get().run(context));
      columns = reply.columns();
      return reply.text();
    } catch (InputException e) {
      return error(Failure.of(e));
    } catch (IterationLimit.ExceededException e) {
      return error(new Failure(CONVERGENCE, e.getMessage()));
    } catch (OutOfMemoryError e) {
      return error(new Failure("memory", ""));
    } catch (RuntimeException | Error e) {
      return error(
          new Failure("internal", "The engine failed, which is a fault in ageingtest: " + e));
    }
  }

  /** Passes a warning to R, once however many groups or replicates give it. */
  private void warn(String message) {
    if (warnings.add(message)) {
      messages.add(Json.message("warning", new Failure(CONVERGENCE, message)).text());
    }
  }

  private static String error(Failure failure) {
    return Json.message("error", failure).text();
  }

  /**
   * Passes tasks to R and waits for their answers, unless they can all run here.
   *
   * @param planned R's workers, or 0 if it has no plan
   */
  private record Lender(Job job, int planned, Dispatcher local) implements Dispatcher {
    @Override
    public int workers() {
      return Math.max(1, planned);
    }

    @Override
    public List<double[]> run(String stage, List<? extends Task> tasks) {
      if (tasks.stream().allMatch(task -> planned == 0 && task.suppliedSize() == 0)) {
        return local.run(stage, tasks);
      }
      Tasks lent = new Tasks(stage, tasks.stream().map(SerialisedTask::of).toList());
      job.messages.add(Json.message("tasks", lent).text());
      return tasks.stream().map(task -> Interrupts.waitFor(job.answers::take)).toList();
    }
  }
}
