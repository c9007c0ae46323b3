package greencast.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import greencast.io.text.Markup;
import greencast.spark.Results;
import greencast.study.Aggregates.Feasibility;
import greencast.study.Aggregates.Superiority;
import greencast.study.Cell;
import greencast.study.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One HTML page that needs no network: the data as JSON, Chart.js, and the scripts that draw. */
public final class HtmlReport {
  public static final String FILE = "report.html";

  /** A browser copes with about this many; the Parquet tables have them all. */
  private static final int MOST_CELLS = 20_000;

  private static final String CHART_JS =
      "/META-INF/resources/webjars/chart.js/4.4.9/dist/chart.umd.js";
  private static final List<String> SCRIPTS =
      List.of("study.js", "widgets.js", "charts.js", "page.js");

  /** Gson writes &lt;, &gt; and &amp; as escapes, so no text can end the script element. */
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  private HtmlReport() {}

  public static byte[] of(Results results, RunDigest digest) {
    Map<String, String> parts =
        Map.of(
            "title", Markup.escape(results.manifest().name()),
            "style", resource("report.css"),
            "data", GSON.toJson(data(results, digest)),
            "library", resource(CHART_JS).replaceAll("(?m)^//# sourceMappingURL=.*$", ""),
            "scripts",
                SCRIPTS.stream().map(HtmlReport::resource).collect(Collectors.joining("\n")));
    // One pass, so that a marker inside a user's text is not filled in.
    return Pattern.compile("@@(\\w+)@@")
        .matcher(resource("report.html"))
        .replaceAll(
            marker -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(marker.group(1)))))
        .getBytes(UTF_8);
  }

  private static Map<String, Object> data(Results results, RunDigest digest) {
    List<Feasibility> rates = results.aggregates().feasibility();
    List<Cell> all = rates.stream().map(Feasibility::cell).distinct().toList();
    Map<Cell, Integer> shown = new LinkedHashMap<>();
    all.stream().limit(MOST_CELLS).forEach(cell -> shown.put(cell, shown.size()));

    Map<String, Object> data = new LinkedHashMap<>();
    data.put("name", results.manifest().name());
    data.put("versions", results.manifest().versions());
    data.put("command", results.manifest().command());
    data.put("job", results.manifest().job());
    data.put("missingRuns", results.missingRuns());
    data.put("runs", digest.runs());
    data.put("failed", digest.failed());
    data.put("allCells", all.size());
    data.put("cells", shown.keySet().stream().map(Cell::columns).toList());
    data.put(
        "outcomes",
        rates.stream()
            .filter(r -> shown.containsKey(r.cell()))
            .map(r -> row(shown.get(r.cell()), r, digest))
            .toList());
    data.put(
        "ratios",
        results.aggregates().superiority().stream()
            .filter(r -> shown.containsKey(r.cell()))
            .map(r -> row(shown.get(r.cell()), r))
            .toList());
    data.put("failures", digest.failures().stream().map(HtmlReport::row).toList());
    return data;
  }

  // study.js names the fields of these rows.

  private static List<?> row(@Nullable Integer cell, Feasibility f, RunDigest digest) {
    RunDigest.Means means = digest.means(f.cell(), f.algorithm());
    return row(
        cell,
        f.algorithm(),
        f.runs(),
        f.solvable(),
        f.found(),
        f.failed(),
        f.ciLow(),
        f.ciHigh(),
        means.power(),
        digest.powerMargin(means),
        means.gap(),
        means.seconds());
  }

  private static List<?> row(@Nullable Integer cell, Superiority s) {
    return Stream.concat(Stream.of(cell), s.columns().stream()).toList();
  }

  private static List<?> row(Run run) {
    return row(
        run.cell().describe(),
        Long.toString(run.seed()),
        run.algorithm(),
        run.status().label(),
        run.error());
  }

  private static List<?> row(@Nullable Object... fields) {
    return Arrays.asList(fields);
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
