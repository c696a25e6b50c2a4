package org.ageingtest.shape;

import java.util.Optional;
import org.ageingtest.curve.Baselines;
import org.ageingtest.curve.Ends;
import org.ageingtest.curve.HazardCurve;
import org.ageingtest.rounding.Readings;

/** The hazard's curve, and how its two ends compare. */
public record Description(HazardCurve curve, Optional<Ends> ends) {
  public static Description of(Baselines baselines, Optional<Verdict> verdict, double level) {
    Readings data = baselines.data();
    return new Description(
        HazardCurve.of(data, baselines.shown(), level),
        verdict
            .filter(one -> one.basis() != Verdict.Basis.OVERLAPPING)
            .flatMap(one -> Ends.of(baselines.of(data.forCurves().get(0).carriedOn()))));
  }
}
