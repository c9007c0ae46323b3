package greencast.io.read;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import greencast.model.LengthUnit;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * GeoJSON (RFC 7946), or plain objects in an array, under {@code nodes} or one to a line. They are
 * parsed one at a time.
 */
final class JsonNodes {
  private static final Pattern LINE = Pattern.compile("line (\\d+)");
  private static final Pattern MERCATOR =
      Pattern.compile("(?i)\\b(3857|3395|3785|900913|102100)\\b|(?<!transverse.)mercator");

  /** EPSG's ranges of map grids, and its grads. Other systems are judged by their values. */
  private static final Pattern NOT_DEGREES =
      Pattern.compile("(?i)EPSG\\D++(2\\d{3}|3[0-7]\\d\\d|[23]\\d{4}|4807)\\b|UTM");

  private final Source source;
  private final JsonReader json;
  private final Records records;
  private boolean isGeoJson;

  private JsonNodes(Source source) {
    this.source = source;
    json = new JsonReader(new StringReader(source.text()));
    json.setStrictness(Strictness.LENIENT);
    records = new Records(source);
  }

  static Table table(Source source) {
    return new JsonNodes(source).read();
  }

  private Table read() {
    try {
      while (json.peek() != JsonToken.END_DOCUMENT) {
        if (json.peek() == JsonToken.BEGIN_ARRAY) {
          readList();
        } else {
          readOuterObject();
        }
      }
    } catch (IOException | JsonParseException | IllegalStateException e) {
      throw source.error(
          line(),
          "is not valid %s here; mend the syntax".formatted(isGeoJson ? "GeoJSON" : "JSON"));
    }
    return records.table(
        isGeoJson ? "GeoJSON" : "JSON", isGeoJson ? Columns.GLOBE : Columns.PLANE, null);
  }

  /** It holds the list, or is itself one record. */
  private void readOuterObject() throws IOException {
    long line = line();
    JsonObject rest = new JsonObject();
    boolean hasList = false;
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      if (name.matches("(?i)features|nodes") && json.peek() == JsonToken.BEGIN_ARRAY) {
        isGeoJson |= name.equalsIgnoreCase("features");
        hasList = true;
        readList();
      } else {
        rest.add(name, JsonParser.parseReader(json));
      }
    }
    json.endObject();
    checkCrs(member(rest, "crs").toString());
    if (text(member(rest, "type")).equalsIgnoreCase("Topology")) {
      throw source.error(ForeignFormats.refusal("TopoJSON"));
    }
    if (!hasList) {
      add(line, rest);
    } else if (member(rest, "links").isJsonArray() || member(rest, "edges").isJsonArray()) {
      source.note("read the nodes, and none of the links");
    }
  }

  private void checkCrs(String crs) {
    if (MERCATOR.matcher(crs).find()) {
      throw source.error(
          "the crs is a Mercator map's, which stretches lengths; export it as WGS 84");
    }
    if (NOT_DEGREES.matcher(crs).find() && !source.options().columns().containsKey(Role.X)) {
      throw source.error(
          "the crs is not longitude and latitude in degrees; export it as WGS 84, or if it is a grid in metres, use "
              + source
                  .advice()
                  .column(Role.X, Records.GEOMETRY.get(0))
                  .column(Role.Y, Records.GEOMETRY.get(1))
                  .unit(LengthUnit.METRE));
    }
  }

  private void readList() throws IOException {
    json.beginArray();
    while (json.hasNext()) {
      add(line(), JsonParser.parseReader(json));
    }
    json.endArray();
  }

  private void add(long line, JsonElement item) {
    Map<String, String> fields = new LinkedHashMap<>();
    isGeoJson |=
        text(member(item, "type")).equalsIgnoreCase("Feature")
            || member(member(item, "geometry"), "coordinates").isJsonArray();
    if (item.isJsonArray() && !isGeoJson) {
      List<String> values = texts(item);
      if (values.size() > 3) {
        throw source.error(
            line,
            "a list of %s values is no x and y, or x, y and z; write objects with named fields"
                .formatted(values.size()));
      }
      records.addPoint(line, values, fields);
    } else if (!item.isJsonObject()) {
      throw source.error(line, "this is no object with a node's fields; mend or remove it");
    } else if (isGeoJson) {
      if (!member(item, "id").isJsonNull()) {
        fields.put(Records.OWN_ID, text(member(item, "id")));
      }
      flatten(member(item, "properties"), fields, false);
      addGeometry(line, member(item, "geometry"), fields);
    } else {
      flatten(item, fields, true);
      records.add(line, fields);
    }
  }

  private void addGeometry(long line, JsonElement geometry, Map<String, String> fields) {
    String type = text(member(geometry, "type"));
    JsonElement coordinates = member(geometry, "coordinates");
    switch (type.toLowerCase(Locale.ROOT)) {
      case "", "point" -> records.addPoint(line, texts(coordinates), fields);
      case "multipoint" ->
          records.addPoints(
              line, items(coordinates).stream().map(JsonNodes::texts).toList(), fields);
      default -> records.passOver(type);
    }
  }

  /** With {@code deep}, {"position": {"x": 1}} gives x, and {"at": [1, 2]} gives at.1 and at.2. */
  private static void flatten(JsonElement object, Map<String, String> fields, boolean deep) {
    if (!object.isJsonObject()) {
      return;
    }
    JsonObject members = object.getAsJsonObject();
    members
        .asMap()
        .forEach(
            (name, value) -> {
              if (deep && value.isJsonObject()) {
                value
                    .getAsJsonObject()
                    .asMap()
                    .forEach(
                        (inner, part) ->
                            fields.put(
                                members.has(inner) || fields.containsKey(inner)
                                    ? name + "." + inner
                                    : inner,
                                text(part)));
              } else if (deep && value.isJsonArray() && items(value).size() <= 3) {
                for (int i = 0; i < items(value).size(); i++) {
                  fields.put(name + "." + (i + 1), text(items(value).get(i)));
                }
              } else {
                fields.put(name, text(value));
              }
            });
  }

  private static JsonElement member(JsonElement object, String name) {
    if (object.isJsonObject()) {
      for (Map.Entry<String, JsonElement> entry : object.getAsJsonObject().entrySet()) {
        if (entry.getKey().equalsIgnoreCase(name)) {
          return entry.getValue();
        }
      }
    }
    return JsonNull.INSTANCE;
  }

  private static List<JsonElement> items(JsonElement array) {
    return array.isJsonArray() ? array.getAsJsonArray().asList() : List.of();
  }

  private static List<String> texts(JsonElement array) {
    return items(array).stream().map(JsonNodes::text).toList();
  }

  private static String text(JsonElement value) {
    return value.isJsonNull()
        ? ""
        : (value.isJsonPrimitive() ? value.getAsString() : value.toString()).strip();
  }

  /** Gson tells its line only in its description of itself. */
  private long line() {
    Matcher match = LINE.matcher(json.toString());
    return match.find() ? Long.parseLong(match.group(1)) : 1;
  }
}
