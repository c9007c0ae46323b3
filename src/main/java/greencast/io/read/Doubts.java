package greencast.io.read;

import greencast.io.read.NodeFile.Node;
import greencast.io.text.TextFile;
import greencast.model.LengthUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns of what was read without fault but is probably wrong, with the setting that mends it. */
final class Doubts {
  /** A network is tiny if the radio reaches this many times across it. */
  private static final double TINY = 50;

  /** It is huge if the usual node's nearest neighbour is this many radii away. */
  private static final double HUGE = 2;

  /** In radii: the distance between neighbours that a suggested unit comes closest to. */
  private static final double USUAL_SPACING = 0.2;

  private static final String LIKE_A_DEMAND =
      ".*(demand|bandwidth|bitrate|datarate|throughput|[kmg]bps).*|rate|bw";

  private final Source source;
  private final Columns columns;
  private final NodeReader.Nodes read;
  private final NodeFile file;
  private final boolean generated;
  private boolean doubtedDegrees;

  Doubts(NodeReader.Nodes read) {
    this.read = read;
    source = read.table().source();
    columns = read.table().columns();
    file = read.file();
    generated = isGenerated();
  }

  /** What {@code generate} writes is in the radio's unit, whatever size was asked for. */
  private boolean isGenerated() {
    List<Node> nodes = file.nodes();
    return read.units().plane().origin() == Units.Origin.RADIO
        && IntStream.range(0, nodes.size())
            .allMatch(
                i ->
                    nodes.get(i).id().equals("n" + i)
                        && nodes.get(i).x() >= 0
                        && nodes.get(i).y() >= 0)
        && (Degrees.shareFinerThan(1e9, file.column(Node::x), file.column(Node::y)) > 0.5
            || !Degrees.areLikely(file.column(Node::x), file.column(Node::y)));
  }

  /** Those that need no radio. */
  void ofFile() {
    Units.Origin origin = read.units().plane().origin();
    // A unit on the command may be a guess, so it excuses only numbers with few decimals.
    boolean unitless =
        origin == Units.Origin.RADIO
            || (origin == Units.Origin.USER
                && Degrees.shareFinerThan(100, file.column(Node::x), file.column(Node::y)) >= 0.5);
    if (unitless && !file.geographic() && !generated) {
      degrees();
    }
    heights();
    if (!source.options().columns().containsKey(Role.DEMAND)) {
      demands();
    }
  }

  private void degrees() {
    double[] x = file.column(Node::x);
    double[] y = file.column(Node::y);
    boolean swapped =
        !Degrees.fit(x, y)
            || (isHeaded(Role.X, UnknownHeader.LATITUDE)
                && isHeaded(Role.Y, UnknownHeader.LONGITUDE));
    Role lon = swapped ? Role.Y : Role.X;
    Role lat = swapped ? Role.X : Role.Y;
    boolean headed =
        isHeaded(lon, UnknownHeader.LONGITUDE) && isHeaded(lat, UnknownHeader.LATITUDE);
    doubtedDegrees =
        headed
            ? Degrees.fit(swapped ? y : x, swapped ? x : y)
            : Degrees.areLikely(swapped ? y : x, swapped ? x : y);
    if (doubtedDegrees) {
      Advice advice = source.advice();
      // Where there is no header, naming some columns drops the others.
      columns.places().keySet().stream()
          .filter(role -> columns.headings().isEmpty() && !Columns.PLANE.contains(role))
          .forEach(role -> advice.column(role, columns.name(role)));
      source.warn(
          "x and y were taken as lengths, but look like degrees; if %s is the longitude, use "
                  .formatted(lon.label())
              + advice.column(Role.LON, columns.name(lon)).column(Role.LAT, columns.name(lat)));
    }
  }

  private boolean isHeaded(Role role, String keys) {
    return UnknownHeader.matches(columns.heading(role), keys);
  }

  private void heights() {
    Units.Choice height = read.units().height();
    boolean inherited =
        height.origin() == Units.Origin.OTHER_LENGTHS
            && (height.unit() == LengthUnit.KILOMETRE || height.unit() == LengthUnit.MILE);
    double rise = Degrees.span(file.column(Node::z));
    boolean steep =
        rise > Math.hypot(Degrees.span(file.column(Node::x)), Degrees.span(file.column(Node::y)));
    if (inherited
        && rise > 0
        && (file.geographic()
            || steep
            || (rise > 1 && !columns.heading(Role.Z).key().contains("z")))) {
      source.warn(
          "the heights under %s were taken in %s, like the other lengths; if they are in metres, use %s"
              .formatted(
                  TextFile.quote(columns.name(Role.Z)),
                  Objects.requireNonNull(height.unit()).symbol(),
                  source.advice().heightUnit(LengthUnit.METRE)));
    }
  }

  private void demands() {
    Heading taken = columns.heading(Role.DEMAND);
    boolean vague = taken.key().equals("bandwidth");
    columns
        .unused()
        .filter(
            place ->
                !columns.has(Role.DEMAND)
                    || (vague && columns.headings().get(place).key().contains("demand")))
        .filter(this::looksLikeADemand)
        .findFirst()
        .ifPresent(
            place ->
                source.warn(
                    "%s looks like a demand, but was passed over; if it is one, use %s"
                        .formatted(
                            TextFile.quote(columns.name(place)),
                            source.advice().column(Role.DEMAND, columns.name(place)))));
    if (vague
        && taken.unit().isEmpty()
        && columns
            .unused()
            .anyMatch(
                place ->
                    UnknownHeader.matches(columns.headings().get(place), ".*(channel|freq).*"))) {
      source.warn(
          "%s was taken as the demand in Mbps, but may be a channel's width; if it is, use %s"
              .formatted(TextFile.quote(taken.written()), source.advice().column(Role.DEMAND, "")));
    }
    if (taken.written().matches(".*\\b[kKMG]B(/s|ps)\\b.*")) {
      source.warn(
          "%s was taken in bits; if it is in bytes, multiply it by 8"
              .formatted(TextFile.quote(taken.written())));
    }
  }

  private boolean looksLikeADemand(int place) {
    Heading heading = columns.headings().get(place);
    boolean isRate = !Double.isNaN(heading.perMegabit());
    return isRate
        && (UnknownHeader.matches(heading, LIKE_A_DEMAND) || !heading.unit().matches("|units?"))
        && !heading.key().endsWith("hz")
        && read.table().rows().stream().anyMatch(row -> Decimals.isNumber(row.cell(place)));
  }

  /** All lengths are in the radio's unit. */
  void ofSize(Extent extent, double radius, LengthUnit radioUnit) {
    boolean tiny = extent.across() > 0 && extent.across() * TINY < radius;
    if (generated
        || doubtedDegrees
        || !Double.isFinite(radius)
        || !(tiny || extent.spacing() > HUGE * radius)) {
      return;
    }
    if (tiny && !file.geographic()) {
      degrees();
    }
    if (!doubtedDegrees) {
      source.warn(
          "the network is %s for this radio, whose largest radius is %s: %s; %s"
              .formatted(
                  tiny ? "tiny" : "too sparse",
                  Extent.length(radius, radioUnit),
                  tiny
                      ? "it spans " + Extent.length(extent.across(), radioUnit)
                      : "a node's nearest neighbour is usually "
                          + Extent.length(extent.spacing(), radioUnit)
                          + " away",
                  remedyForSize(extent.spacing() / radius, radioUnit)));
    }
  }

  private String remedyForSize(double spacingInRadii, LengthUnit radioUnit) {
    Units.Choice plane = read.units().plane();
    LengthUnit taken = Objects.requireNonNullElse(plane.unit(), radioUnit);
    // Feet and centimetres are rarer, and a scale alone cannot tell them from metres.
    LengthUnit likeliest =
        Stream.of(taken, LengthUnit.METRE, LengthUnit.KILOMETRE)
            .min(
                Comparator.comparingDouble(
                    unit ->
                        Math.abs(Math.log(unit.convert(spacingInRadii, taken) / USUAL_SPACING))))
            .orElseThrow();
    boolean certain =
        file.geographic()
            || plane.origin() == Units.Origin.HEADINGS
            || plane.origin() == Units.Origin.USER;
    return certain || likeliest == taken
        ? "check its positions and unit, or choose another radio"
        : "choose another radio, or if the lengths are in %s, use %s"
            .formatted(likeliest.symbol(), source.advice().unit(likeliest));
  }
}
