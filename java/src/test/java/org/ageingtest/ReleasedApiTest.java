package org.ageingtest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.TestResult;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every call that docs/architecture.md promises, as programs for the first release wrote it. */
class ReleasedApiTest {
  private static final TestSpec EBUL = TestSpec.of(AgeingTest.EBUL).with("beta", 0.5);

  @Test
  void theDocumentedExampleCompilesAndRuns(@TempDir Path folder) throws Exception {
    String output = runDocumented("Example", folder);
    assertTrue(output.startsWith("D = 0.135542875"), output);
    double p = Double.parseDouble(output.substring(output.indexOf("p = ") + 4));
    Support.assertShare(0.0636, p, 50_000, "the reference p-value");
  }

  /** The expected values are those of R's {@code survreg()}. */
  @Test
  void theDocumentedFitCompilesAndRuns(@TempDir Path folder) throws Exception {
    String[] words = runDocumented("FitExample", folder).split("[\\s,]+");
    assertEquals(-52.6895023, Double.parseDouble(words[2]), 1e-6);
    double b10 = Double.parseDouble(words[4]);
    assertEquals(374.5538, b10, 1e-3);
    assertTrue(Double.parseDouble(words[6]) < b10 && b10 < Double.parseDouble(words[8]));
  }

  /** Runs a program from the page, with only the committed jar on its class path. */
  private static String runDocumented(String name, Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/architecture.md"));
    int from = page.lastIndexOf("```java", page.indexOf("class " + name)) + "```java".length();
    Path source = folder.resolve(name + ".java");
    Files.writeString(source, page.substring(from, page.indexOf("```", from)));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process run =
        new ProcessBuilder(java, "-cp", "../inst/java/ageingtest.jar", source.toString())
            .redirectErrorStream(true)
            .start();
    return new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void theDocumentedCallsKeepTheirNamesAndPackages() {
    double[] time = {1, 2, 2, 4, 7};
    boolean[] failed = {true, true, true, true, false};
    org.ageingtest.inference.TestOptions options =
        new org.ageingtest.inference.TestOptions(
            org.ageingtest.inference.Alternative.LESS,
            org.ageingtest.inference.Method.MONTE_CARLO,
            org.ageingtest.inference.Route.SPACINGS,
            99,
            1);
    TestResult censored =
        ExponentialityTest.run(Lifetimes.censored(time, failed), EBUL, options, new Simulator(1));
    TestResult intervals =
        ExponentialityTest.run(
            Lifetimes.intervals(new double[5], time, failed), EBUL, options, new Simulator(1));
    assertEquals(censored.statistic(), intervals.statistic());
    assertEquals(censored.pValue(), intervals.pValue());
    assertThrows(org.ageingtest.sample.InputException.class, () -> Lifetimes.complete(1, -2, 3));
  }
}
