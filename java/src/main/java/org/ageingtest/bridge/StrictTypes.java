package org.ageingtest.bridge;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Teaches Gson about optional values and R's spelling of choices, and forbids its defaults. */
final class StrictTypes implements TypeAdapterFactory {
  @Override
  @SuppressWarnings("unchecked") // Each adapter is for the raw type that was just tested.
  public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    Class<? super T> raw = type.getRawType();
    if (raw == Optional.class && type.getType() instanceof ParameterizedType optional) {
      TypeToken<?> content = TypeToken.get(optional.getActualTypeArguments()[0]);
      return (TypeAdapter<T>) new Maybe<>(gson.getAdapter(content));
    }
    if (raw.isEnum()) {
      return (TypeAdapter<T>) new Choice(List.of((Enum<?>[]) raw.getEnumConstants()));
    }
    return raw.isRecord()
        ? new Whole<>(raw, gson.getDelegateAdapter(this, type), gson.getAdapter(JsonElement.class))
        : null;
  }

  private static final class Maybe<T> extends TypeAdapter<Optional<T>> {
    private final TypeAdapter<T> content;

    Maybe(TypeAdapter<T> content) {
      this.content = content;
    }

    @Override
    public void write(JsonWriter out, Optional<T> value) throws IOException {
      if (value.isPresent()) {
        content.write(out, value.get());
      } else {
        out.nullValue();
      }
    }

    @Override
    public Optional<T> read(JsonReader in) throws IOException {
      if (in.peek() == JsonToken.NULL) {
        in.nextNull();
        return Optional.empty();
      }
      return Optional.of(content.read(in));
    }
  }

  /** R spells a constant in lower case, with a dot or a hyphen between words. */
  private static final class Choice extends TypeAdapter<Enum<?>> {
    private final List<Enum<?>> constants;

    Choice(List<Enum<?>> constants) {
      this.constants = constants;
    }

    @Override
    public void write(JsonWriter out, Enum<?> constant) throws IOException {
      out.value(constant.name().toLowerCase(Locale.ROOT));
    }

    @Override
    public Enum<?> read(JsonReader in) throws IOException {
      String name = in.nextString().toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
      for (Enum<?> constant : constants) {
        if (constant.name().equals(name)) {
          return constant;
        }
      }
      throw new JsonParseException("There is no choice " + name + " among " + constants);
    }
  }

  /** A record that must arrive with all of its components, and nothing else. */
  private static final class Whole<T> extends TypeAdapter<T> {
    private final Class<?> type;
    private final TypeAdapter<T> lenient;
    private final TypeAdapter<JsonElement> trees;

    Whole(Class<?> type, TypeAdapter<T> lenient, TypeAdapter<JsonElement> trees) {
      this.type = type;
      this.lenient = lenient;
      this.trees = trees;
    }

    @Override
    public void write(JsonWriter out, T value) throws IOException {
      lenient.write(out, value);
    }

    @Override
    public T read(JsonReader in) throws IOException {
      JsonObject members = trees.read(in).getAsJsonObject();
      RecordComponent[] components = type.getRecordComponents();
      for (RecordComponent component : components) {
        JsonElement member = members.get(component.getName());
        if (member == null || (member.isJsonNull() && component.getType() != Optional.class)) {
          throw new JsonParseException(type.getSimpleName() + " lacks " + component.getName());
        }
      }
      if (members.size() > components.length) {
        throw new JsonParseException(type.getSimpleName() + " has extras in " + members.keySet());
      }
      return lenient.fromJsonTree(members);
    }
  }
}
