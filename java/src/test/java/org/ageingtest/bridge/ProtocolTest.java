package org.ageingtest.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Optional;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.nulls.Histogram;
import org.ageingtest.rounding.Convention;
import org.ageingtest.sample.InputException;
import org.junit.jupiter.api.Test;

class ProtocolTest {
  private static final String GROUPS =
      "{\"source\":\"events\",\"ends\":[3],\"resolution\":null,\"rounding\":\"dates\",\"withdrawn\":null,\"ages\":[0,\"Inf\"]}";

  @Test
  void readsARequestThatIsWhole() {
    Groups groups =
        new Groups(
            Dataset.Source.EVENTS,
            List.of(3),
            Optional.empty(),
            Optional.of(Convention.DATES),
            Optional.empty(),
            List.of(0.0, Double.POSITIVE_INFINITY));
    assertEquals(
        new Analyses.Ttt(groups, Double.NEGATIVE_INFINITY),
        Request.read("ttt", "{\"groups\":" + GROUPS + ",\"level\":\"-Inf\"}"));
  }

  @Test
  void refusesOneThatIsNot() {
    String whole = "{\"groups\":" + GROUPS + ",\"level\":1}";
    for (String json :
        List.of(
            whole.replace(",\"level\":1", ""),
            whole.replace("\"level\":1", "\"level\":null"),
            whole.replace("\"level\":1", "\"level\":1,\"seed\":1"),
            whole.replace("\"resolution\":null,", ""),
            whole.replace("dates", "aside"))) {
      assertThrows(JsonParseException.class, () -> Request.read("ttt", json), json);
    }
  }

  @Test
  void passesOnARecordsOwnRefusal() {
    String json =
        "{\"tests\":[{\"test\":\"ebul\",\"settings\":{\"s\":-1}}],\"reference\":null,\"form\":\"invariant\",\"families\":[],\"size\":1,\"replicates\":1,\"seed\":0}";
    assertThrows(InputException.class, () -> Request.read("efficiency", json));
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
