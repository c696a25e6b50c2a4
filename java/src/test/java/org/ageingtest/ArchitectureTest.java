package org.ageingtest;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.ageingtest.nulls.NullPlan;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "numeric",
          "sample",
          "distribution",
          "model",
          "model.exponential",
          "model.family",
          "model.parametric",
          "model.cox",
          "dataset",
          "rounding",
          "nonparametric",
          "reliability",
          "statistic",
          "simulation",
          "nulls",
          "published",
          "inference",
          "shape",
          "design",
          "bridge");
  private static final JavaClasses ENGINE = new ClassFileImporter().importPath("target/classes");

  @Test
  void everyClassIsInALayer() {
    noClasses().should().resideOutsideOfPackages(packages(0, LAYERS.size())).check(ENGINE);
  }

  @Test
  void aPackageImportsOnlyFromThoseAboveIt() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i, LAYERS.size()))
          .check(ENGINE);
    }
  }

  @Test
  void onlyThePlanChoosesANullDistribution() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..nulls..", "..published..")
        .should()
        .callConstructorWhere(
            DescribedPredicate.describe(
                "a plan is made",
                call ->
                    call.getTargetOwner().isAssignableTo(NullPlan.class)
                        && !call.getOriginOwner().getSimpleName().equals("NullCase")))
        .check(ENGINE);
  }

  @Test
  void onlyTheBridgeKnowsJson() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..bridge..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.gson..")
        .check(ENGINE);
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(name -> "org.ageingtest." + name)
        .toArray(String[]::new);
  }
}
