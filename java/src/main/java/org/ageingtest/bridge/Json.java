package org.ageingtest.bridge;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonSerializer;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ageingtest.nulls.NullPlan;

/**
 * Conversions between the engine's types and the text that R reads and writes. A record is an
 * object with exactly its components, and only an {@link Optional} may be null.
 */
final class Json {
  /**
   * For requests, and for tasks, which only Java reads, and which carry their arrays inside them.
   */
  static final Gson PLAIN =
      new GsonBuilder().serializeNulls().registerTypeAdapterFactory(new StrictTypes()).create();

  private static final JsonSerializer<NullPlan> PLANS =
      (plan, type, to) -> to.serialize(Plan.of(plan));
  private static final Gson FOR_R =
      PLAIN
          .newBuilder()
          .registerTypeAdapter(double[].class, StrictTypes.adapter(Json::setAside, in -> null))
          .registerTypeAdapter(NullPlan.class, PLANS)
          .create();

  private Json() {}

  /** JSON, and the long arrays that it refers to by number, which would be slow to send as text. */
  record Message(String text, List<double[]> columns) {}

  /** A plan as R keeps it. */
  private record Plan(String kind, int size, long replicates, boolean fixedEnd, String words) {
    static Plan of(NullPlan plan) {
      String kind = plan.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
      return new Plan(kind, plan.size(), plan.replicates(), plan.fixedEnd(), plan.words());
    }
  }

  /** An object with one member. */
  static Message message(String kind, Object content) {
    StringWriter text = new StringWriter();
    ColumnWriter writer = new ColumnWriter(text);
    FOR_R.toJson(Map.of(kind, content), Map.class, writer);
    return new Message(text.toString(), writer.columns);
  }

  private static void setAside(JsonWriter out, double[] values) throws IOException {
    List<double[]> columns = ((ColumnWriter) out).columns;
    out.value(columns.size());
    columns.add(values);
  }

  private static final class ColumnWriter extends JsonWriter {
    private final List<double[]> columns = new ArrayList<>();

    ColumnWriter(StringWriter out) {
      super(out);
    }
  }
}
