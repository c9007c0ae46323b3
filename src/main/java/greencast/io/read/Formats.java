package greencast.io.read;

import greencast.io.text.RawFile;
import greencast.io.text.TextFile;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tells a file's format by its content, never by its name. */
final class Formats {
  private static final Pattern JSON =
      Pattern.compile(
          "(?:\\s*+(?://|#)[^\\n]*+){0,50}+\\s*+(\\{|\\[\\s*+([{\\]]|\\[\\s*+[-\\d\"]))");
  private static final Pattern XML =
      Pattern.compile("\\s*+<(\\?xml|!--|!DOCTYPE|(\\w++:)?(kml|gpx|osm|graphml)\\b)");
  private static final Pattern TSPLIB =
      Pattern.compile("(?im)^[ \\t]*+(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)\\b");

  /** The commonest that is not Western, to show how to name one. */
  private static final String EXAMPLE_ENCODING = "windows-1251";

  /** {@code form} is the format with its encoding and packing, for the user. */
  record Found(Table table, String form) {}

  private Formats() {}

  static Found find(RawFile file, ReadOptions options, Consumer<String> notes) {
    ForeignFormats.of(file)
        .ifPresent(
            format -> {
              throw file.error(ForeignFormats.refusal(format));
            });
    String packing = file.wasGzipped() ? "gzipped " : "";
    RawFile plain = file;
    if (ZipContents.isZip(file)) {
      ZipContents zip = ZipContents.of(file);
      if (zip.isWorkbook() || zip.kml() == null) {
        Table table = Workbook.table(file, options, notes);
        return new Found(table, packing + table.format());
      }
      packing = "zipped ";
      plain = zip.kml();
    }
    String remedy = "name its encoding, as in " + options.advice().encoding(EXAMPLE_ENCODING);
    TextFile text = TextFile.decode(plain, options.encoding(), "save it as UTF-8, or " + remedy);
    text.doubt(remedy).ifPresent(notes);
    Table table = ofText(new Source(text, options, notes));
    return new Found(table, packing + table.format() + " in " + text.encoding());
  }

  private static Table ofText(Source source) {
    String text = source.text();
    if (text.isBlank()) {
      throw source.error("is empty; it needs a row of id, x and y for each node");
    }
    ForeignFormats.of(text)
        .ifPresent(
            format -> {
              throw source.error(ForeignFormats.refusal(format));
            });
    if (JSON.matcher(text).lookingAt()) {
      return JsonNodes.table(source);
    }
    if (XML.matcher(text).lookingAt()) {
      return XmlNodes.table(source);
    }
    if (TSPLIB.matcher(text).find()) {
      return TsplibReader.table(source);
    }
    return Ns2Reader.POSITION.matcher(text).find()
        ? Ns2Reader.table(source)
        : DelimitedText.table(source);
  }
}
