package org.ageingtest.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Optional;
import org.ageingtest.nulls.Histogram;
import org.ageingtest.record.Rounding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolTest {
  private static final String GROUPS = "{\"ends\":[3],\"resolution\":null,\"rounding\":\"dates\"}";

  @Test
  void readsARequestThatIsWhole() {
    Groups groups =
        new Groups(List.of(3), Optional.empty(), Optional.of(Rounding.Convention.DATES));
    assertEquals(
        new Analyses.Ttt(groups, Double.NEGATIVE_INFINITY),
        Request.read("ttt", "{\"groups\":" + GROUPS + ",\"level\":\"-Inf\"}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"groups\":" + GROUPS + "}",
        "{\"groups\":" + GROUPS + ",\"level\":null}",
        "{\"groups\":" + GROUPS + ",\"level\":1,\"seed\":1}",
        "{\"groups\":{\"ends\":[3],\"rounding\":null},\"level\":1}",
        "{\"groups\":{\"ends\":[3],\"resolution\":null,\"rounding\":\"aside\"},\"level\":1}"
      })
  void refusesOneThatIsNot(String json) {
    assertThrows(JsonParseException.class, () -> Request.read("ttt", json));
  }

  @Test
  void writesEveryFieldAndSendsArraysApart() {
    double[] column = {1, 2};
    Json.Message message =
        Json.message(
            "value",
            List.of(
                new Groups.Answer<>(Optional.of(Double.NaN), Optional.empty()),
                new Histogram(0, Double.POSITIVE_INFINITY, column)));
    assertEquals(
        "{\"value\":[{\"result\":\"NaN\",\"refusal\":null},{\"from\":0.0,\"to\":\"Inf\",\"density\":0}]}",
        message.text());
    assertSame(column, message.columns().get(0));
  }
}
