package org.ageingtest.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The registry. A test that has an entry here works in every function of the package. */
public enum AgeingTest {
  EBU("EBU", "EWU", "exponential better than used", v -> new Ebu()),
  EBUL(
      "EBUL",
      "EWUL",
      "exponential better than used in Laplace transform order",
      v -> new Ebul(v[0], v[1]),
      Setting.S,
      Setting.BETA),
  HNRBUE(
      "HNRBUE",
      "HNRWUE",
      "harmonic new renewal better than used in expectation",
      v -> new Hnrbue()),
  NBRURP(
      "NBRUrp",
      "NWRUrp",
      "new better than renewal used in the residual probability order",
      v -> new Nbrurp()),
  BMRL("BMRL", "WMRL", "better mean residual life at age t0", v -> new Bmrl(v[0]), Setting.T0),
  IFR("IFR", "DFR", "increasing failure rate", v -> new Ifr()),
  IFRA("IFRA", "DFRA", "increasing failure rate average", v -> new Ifra(v[0]), Setting.RATIO),
  NBU("NBU", "NWU", "new better than used", v -> new Nbu()),
  DMRL("DMRL", "IMRL", "decreasing mean residual life", v -> new Dmrl()),
  NBUE("NBUE", "NWUE", "new better than used in expectation", v -> new Nbue()),
  HNBUE("HNBUE", "HNWUE", "harmonic new better than used in expectation", v -> new Hnbue()),
  COX_OAKES("Cox-Oakes", "a Weibull shape above 1", new CoxOakes()),
  MORAN("Moran", "a gamma shape above 1", new Moran()),
  GREENWOOD("Greenwood", "a linearly increasing failure rate", new Greenwood()),
  KOCHAR("Kochar", "increasing failure rate average", new Kochar()),
  KLEFSJO_IFR("Klefsjo IFR", "increasing failure rate", new KlefsjoIfr()),
  KLEFSJO_IFRA("Klefsjo IFRA", "increasing failure rate average", new KlefsjoIfra()),
  KS("Kolmogorov-Smirnov", "any other distribution", new KolmogorovSmirnov()),
  CVM("Cramer-von Mises", "any other distribution", new CramerVonMises()),
  AD("Anderson-Darling", "any other distribution", new AndersonDarling()),
  /** A function of the caller's own, which has no name to be listed under. */
  OWN("Your own", "", "ageing", v -> new Own((int) v[0]), Setting.FUNCTION);

  private static final Map<String, String> OPPOSITES =
      Map.of(
          "better",
          "worse",
          "increasing",
          "decreasing",
          "decreasing",
          "increasing",
          "above",
          "below");

  private final String label;
  private final String dualLabel;
  private final String words;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Function<double[], Measure> measure;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<Setting> settings;

  AgeingTest(
      String label,
      String dualLabel,
      String words,
      Function<double[], Measure> measure,
      Setting... settings) {
    this.label = label;
    this.dualLabel = dualLabel;
    this.words = words;
    this.measure = measure;

    this.settings = List.of(settings);
  }

  /** A test that is known by its authors, and has no settings. */
  AgeingTest(String label, String words, Measure measure) {
    this(label, "", words, v -> measure);
  }

  /** The tests that the package has. */
  public static List<AgeingTest> builtIn() {
    return Arrays.stream(values()).filter(test -> test != OWN).toList();
  }

  /** The name that users type. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether it bears the name of an ageing class. These tests make up the default screen. */
  public boolean namesClass() {
    return !dualLabel.isEmpty();
  }

  /** The abbreviation of the ageing class, or the names of the authors. */
  public String label() {
    return label;
  }

  /** The abbreviation of the opposite class; empty if it names none. */
  public String dualLabel() {
    return dualLabel;
  }

  /** The ageing class in words. */
  public String words() {
    return words;
  }

  public String dualWords() {
    String[] parts = words.split(" ", -1);
    for (int i = 0; i < parts.length; i++) {
      parts[i] = OPPOSITES.getOrDefault(parts[i], parts[i]);
    }
    return String.join(" ", parts);
  }

  public List<Setting> settings() {
    return settings;
  }

  Measure measure(double[] values) {
    return measure.apply(values);
  }
}
