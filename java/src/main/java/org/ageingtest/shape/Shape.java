package org.ageingtest.shape;

import java.util.List;

/** What has been shown of a hazard. A rise says that no fall was shown, not that there is none. */
public enum Shape {
  NONE,
  RISES,
  FALLS,
  BATHTUB,
  HUMP,
  IRREGULAR,
  /** The hazard is not constant, and nothing shows how. */
  UNRESOLVED;

  static Shape of(List<Change> changes) {
    return switch (changes.size()) {
      case 0 -> NONE;
      case 1 -> changes.get(0).rises() ? RISES : FALLS;
      case 2 -> changes.get(0).rises() ? HUMP : BATHTUB;
      default -> IRREGULAR;
    };
  }
}
