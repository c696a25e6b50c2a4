package org.ageingtest.bridge;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Teaches Gson about optional values, and R's spelling of choices and numbers, and forbids its
 * defaults.
 */
final class StrictTypes implements TypeAdapterFactory {
  /** How a value is written. */
  interface Writing<T> {
    void write(JsonWriter out, T value) throws IOException;
  }

  /** How a value is read. */
  interface Parsing<T> {
    T read(JsonReader in) throws IOException;
  }

  static <T> TypeAdapter<T> adapter(Writing<T> writing, Parsing<T> parsing) {
    return new TypeAdapter<>() {
      @Override
      public void write(JsonWriter out, T value) throws IOException {
        writing.write(out, value);
      }

      @Override
      public T read(JsonReader in) throws IOException {
        return parsing.read(in);
      }
    };
  }

  @Override
  @SuppressWarnings("unchecked") // Each adapter is for the raw type that was just tested.
  public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    Class<? super T> raw = type.getRawType();
    if (raw == Optional.class && type.getType() instanceof ParameterizedType optional) {
      return (TypeAdapter<T>)
          maybe(gson.getAdapter(TypeToken.get(optional.getActualTypeArguments()[0])));
    }
    if (raw == double.class || raw == Double.class) {
      // JSON has no number that is not finite, so these go as the strings that R knows.
      Writing<Double> number =
          (out, x) -> {
            if (Double.isFinite(x)) {
              out.value(x);
            } else {
              out.value(x.toString().replace("Infinity", "Inf"));
            }
          };
      return (TypeAdapter<T>)
          adapter(number, in -> Double.valueOf(in.nextString().replace("Inf", "Infinity")));
    }
    if (raw.isEnum()) {
      Writing<Object> choice = (out, one) -> out.value(one.toString().toLowerCase(Locale.ROOT));
      return (TypeAdapter<T>)
          adapter(choice, in -> choose(raw.getEnumConstants(), in.nextString()));
    }
    TypeAdapter<T> lenient = raw.isRecord() ? gson.getDelegateAdapter(this, type) : null;
    return lenient == null
        ? null
        : adapter(
            lenient::write,
            in -> lenient.fromJsonTree(whole(raw, JsonParser.parseReader(in).getAsJsonObject())));
  }

  private static <T> TypeAdapter<Optional<T>> maybe(TypeAdapter<T> content) {
    TypeAdapter<T> orNull = content.nullSafe();
    return adapter(
        (out, value) -> orNull.write(out, value.orElse(null)),
        in -> Optional.ofNullable(orNull.read(in)));
  }

  /** R spells a constant in lower case, with a dot or a hyphen between words. */
  private static Object choose(Object[] constants, String spelt) {
    String name = spelt.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    return Arrays.stream(constants)
        .filter(constant -> constant.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new JsonParseException("There is no choice " + name));
  }

  /** A record must arrive with all of its components, and nothing else. */
  private static JsonObject whole(Class<?> type, JsonObject members) {
    for (RecordComponent component : type.getRecordComponents()) {
      JsonElement member = members.get(component.getName());
      if (member == null || (member.isJsonNull() && component.getType() != Optional.class)) {
        throw new JsonParseException(type.getSimpleName() + " lacks " + component.getName());
      }
    }
    if (members.size() > type.getRecordComponents().length) {
      throw new JsonParseException(type.getSimpleName() + " has extras in " + members.keySet());
    }
    return members;
  }
}
