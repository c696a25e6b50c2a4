package org.ageingtest.bridge;

import org.ageingtest.design.Dispatcher;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.simulation.Simulator;

/**
 * What R asks for. Each operation has a record of its own, which {@code R/protocol.R} mirrors, as
 * it does the reply. Whole numbers come as doubles, so that one past the range of an int is refused
 * by name, and not wrapped round.
 */
interface Request {
  /** The reply. */
  Object run(Context context);

  /** What a job has besides its request. */
  record Context(Data data, Simulator simulator, Dispatcher dispatcher) {}

  static Request read(String operation, String json) {
    Class<? extends Request> type =
        switch (operation) {
          case "registry" -> Registry.class;
          case "test" -> Analyses.OneTest.class;
          case "screen" -> Analyses.Screening.class;
          case "shape" -> Analyses.ShapeOfHazard.class;
          case "lives" -> Questions.OfLives.class;
          case "figures" -> Questions.OfFigures.class;
          case "curves" -> Questions.OfCurves.class;
          case "points" -> Questions.OfPoints.class;
          case "replacement" -> Questions.OfReplacement.class;
          case "forecast" -> Questions.OfForecast.class;
          case "models" -> Questions.OfModels.class;
          case "parameters" -> Questions.OfParameters.class;
          case "fitted" -> Questions.OfFittedCurves.class;
          case "ratios" -> Questions.OfRatios.class;
          case "quotients" -> Questions.OfQuotients.class;
          case "cumulative" -> Questions.OfCumulative.class;
          case "hazard" -> Analyses.Hazard.class;
          case "ttt" -> Analyses.Ttt.class;
          case "mrl" -> Analyses.Mrl.class;
          case "critical" -> Tables.Critical.class;
          case "power" -> Tables.Powers.class;
          case "sample_size" -> Tables.Size.class;
          case "expected_failures" -> Tables.Failures.class;
          case "efficiency" -> Efficiencies.OfTests.class;
          case "kernel" -> Efficiencies.OfKernel.class;
          case "task" -> Tables.Piece.class;
          default -> throw new IllegalArgumentException("There is no operation " + operation);
        };
    try {
      return Json.PLAIN.fromJson(json, type);
    } catch (RuntimeException e) {
      // Gson wraps what a record's own checks throw.
      throw e.getCause() instanceof InputException refusal ? refusal : e;
    }
  }

  static int whole(String name, double value) {
    if (value > Integer.MAX_VALUE) {
      throw Kind.LIMIT.because(
          "`%s` = %s is far past the limit. See ?ageingtest for the limits.", name, value);
    }
    return (int) value;
  }
}
