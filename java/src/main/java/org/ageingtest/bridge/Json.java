package org.ageingtest.bridge;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.JsonSerializer;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.NullPlan;

/**
 * Conversions between the engine's types and the text that R reads and writes. A record is an
 * object with exactly its components, and only an {@link Optional} may be null.
 */
final class Json {
  /** For tasks, which only Java reads, and which carry their arrays inside them. */
  static final Gson TASKS =
      new GsonBuilder()
          .serializeNulls()
          .registerTypeAdapter(double.class, new AnyDouble())
          .registerTypeAdapter(Double.class, new AnyDouble())
          .registerTypeAdapterFactory(new StrictTypes())
          .create();

  private static final Gson FOR_R =
      new GsonBuilder()
          .serializeNulls()
          .registerTypeAdapter(double[].class, new AsColumn())
          .registerTypeAdapter(double.class, new AnyDouble())
          .registerTypeAdapter(Double.class, new AnyDouble())
          .registerTypeHierarchyAdapter(
              NullPlan.class,
              (JsonSerializer<NullPlan>) (plan, type, json) -> json.serialize(Plan.of(plan)))
          .registerTypeAdapterFactory(new StrictTypes())
          .create();

  private Json() {}

  /** JSON, and the long arrays that it refers to by number, which would be slow to send as text. */
  record Message(String text, List<double[]> columns) {}

  /** A plan as R keeps it. */
  private record Plan(String kind, int size, long replicates, boolean fixedEnd, String words) {
    static Plan of(NullPlan plan) {
      return new Plan(
          plan.getClass()
              .getSimpleName()
              .replaceAll("(?<=.)([A-Z])", "-$1")
              .toLowerCase(Locale.ROOT),
          plan.size(),
          plan.replicates(),
          plan instanceof NullPlan.Bootstrap bootstrap && bootstrap.ending() == Ending.FIXED_AGE,
          plan.words());
    }
  }

  static <T> T read(String json, Class<T> type) {
    return FOR_R.fromJson(json, type);
  }

  /** An object with one member. */
  static Message message(String kind, Object content) {
    StringWriter text = new StringWriter();
    ColumnWriter writer = new ColumnWriter(text);
    FOR_R.toJson(Map.of(kind, content), Map.class, writer);
    return new Message(text.toString(), writer.columns);
  }

  private static final class ColumnWriter extends JsonWriter {
    private final List<double[]> columns = new ArrayList<>();

    ColumnWriter(Writer out) {
      super(out);
    }
  }

  private static final class AsColumn extends TypeAdapter<double[]> {
    @Override
    public void write(JsonWriter out, double[] values) throws IOException {
      List<double[]> columns = ((ColumnWriter) out).columns;
      out.value(columns.size());
      columns.add(values);
    }

    @Override
    public double[] read(JsonReader in) {
      throw new JsonParseException("R sends columns apart from its request.");
    }
  }

  /** JSON has no number that is not finite, so these go as the strings that R knows. */
  private static final class AnyDouble extends TypeAdapter<Double> {
    @Override
    public void write(JsonWriter out, Double value) throws IOException {
      if (Double.isFinite(value)) {
        out.value(value.doubleValue());
      } else {
        out.value(value.toString().replace("Infinity", "Inf"));
      }
    }

    @Override
    public Double read(JsonReader in) throws IOException {
      return Double.valueOf(in.nextString().replace("Inf", "Infinity"));
    }
  }
}
