package org.ageingtest.bridge;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.Map;

/** Conversions between the engine's types and the text that R reads and writes. */
final class Json {
  /** An unlimited follow-up is infinite, and travels inside tasks, which only Java reads. */
  private static final Gson GSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();

  private Json() {}

  static Request request(String json) {
    return read(json, Request.class);
  }

  static <T> T read(String json, Class<T> type) {
    return GSON.fromJson(json, type);
  }

  static String write(Object value) {
    return GSON.toJson(value);
  }

  /** One object with the members of two. */
  static JsonObject merge(Object first, Object second) {
    JsonObject both = GSON.toJsonTree(first).getAsJsonObject();
    both.asMap().putAll(GSON.toJsonTree(second).getAsJsonObject().asMap());
    return both;
  }

  static String message(String kind, Object content) {
    return write(Map.of(kind, content));
  }

  static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The constant that R spells in lower case, with a dot or hyphen between words. */
  static <E extends Enum<E>> E constant(Class<E> type, String name) {
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_'));
  }
}
