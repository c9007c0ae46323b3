package greencast.io.read;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import greencast.io.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The points of a GeoJSON FeatureCollection (RFC 7946), read one feature at a time. */
final class GeoJsonReader {
  private static final Pattern LINE = Pattern.compile("line (\\d+)");

  private final TextFile file;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final JsonReader json;
  private final NodeCollector nodes;
  private int features;
  private int unnamed;
  private boolean hasDemands;

  GeoJsonReader(TextFile file, ReadOptions options, Consumer<String> notes) {
    this.file = file;
    this.options = options;
    this.notes = notes;
    json = new JsonReader(new StringReader(file.text()));
    nodes = new NodeCollector(file, options.numberRows(), true);
  }

  NodeFile read() {
    try {
      json.beginObject();
      while (json.hasNext()) {
        String name = json.nextName();
        if (name.equalsIgnoreCase("features")) {
          readFeatures();
        } else if (name.equalsIgnoreCase("crs")) {
          checkDegrees(JsonParser.parseReader(json));
        } else {
          json.skipValue();
        }
      }
      json.endObject();
      if (json.peek() != JsonToken.END_DOCUMENT || features == 0) {
        throw file.error(line(), "needs one GeoJSON FeatureCollection of Points");
      }
    } catch (IOException | JsonParseException | IllegalStateException e) {
      throw file.error(line(), "is not valid GeoJSON here; mend the syntax");
    }
    if (unnamed > 0 && !options.numberRows()) {
      notes.accept(file.name() + ": " + unnamed + " feature(s) have no id, and take their number");
    }
    return nodes.finish(null, options.unit(), hasDemands);
  }

  private void checkDegrees(JsonElement crs) {
    if (!crs.isJsonNull() && !crs.toString().matches("(?s).*(CRS84|4326|4269|4258|4979).*")) {
      throw file.error(line(), "the crs is not longitude and latitude; export it as WGS 84");
    }
  }

  private void readFeatures() throws IOException {
    json.beginArray();
    while (json.hasNext()) {
      features++;
      readFeature(line(), JsonParser.parseReader(json).getAsJsonObject());
    }
    json.endArray();
  }

  private void readFeature(long line, JsonObject feature) {
    JsonElement geometry = member(feature, "geometry");
    JsonElement coordinates = member(geometry, "coordinates");
    if (!text(member(geometry, "type")).equalsIgnoreCase("Point")
        || !coordinates.isJsonArray()
        || coordinates.getAsJsonArray().size() < 2) {
      throw file.error(
          line, "feature " + features + " is not a Point with coordinates; mend or remove it");
    }
    JsonArray point = coordinates.getAsJsonArray();
    JsonElement properties = member(feature, "properties");
    String id = options.columns().containsKey(Role.ID) ? "" : text(member(feature, "id"));
    if (id.isEmpty()) {
      id = property(properties, Role.ID).orElse("");
    }
    if (id.isEmpty()) {
      unnamed++;
      id = Integer.toString(features);
    }
    Optional<String> demand = property(properties, Role.DEMAND);
    hasDemands |= demand.isPresent();
    nodes.add(
        line,
        id,
        NodeCollector.number(file, line, text(point.get(0))),
        NodeCollector.number(file, line, text(point.get(1))),
        point.size() > 2 ? NodeCollector.number(file, line, text(point.get(2))) : null,
        demand
            .filter(d -> !Decimals.isMissing(d))
            .map(d -> NodeCollector.number(file, line, d))
            .orElse(0.0));
  }

  private Optional<String> property(JsonElement properties, Role role) {
    if (!properties.isJsonObject()) {
      return Optional.empty();
    }
    String named = options.columns().get(role);
    return properties.getAsJsonObject().entrySet().stream()
        .filter(e -> named == null ? rank(role, e) >= 0 : e.getKey().equalsIgnoreCase(named))
        .min(Comparator.comparingInt(e -> rank(role, e)))
        .map(e -> text(e.getValue()));
  }

  /** A name with a unit is not taken, since the unit would go unheeded. */
  private static int rank(Role role, Map.Entry<String, JsonElement> property) {
    Heading heading = Heading.of(property.getKey());
    return heading.unit().matches("|mbps") ? role.rank(heading.key()) : -1;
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
