package greencast.io.read;

import greencast.io.text.RawFile;
import greencast.model.LengthUnit;
import greencast.model.Numbers;
import greencast.model.Radii;
import greencast.model.Radio;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A node or link file that has been read, and the account of how. */
public abstract sealed class Reading {
  /**
   * What a file is wanted for.
   *
   * @param demand the highest, in Mbps
   * @param destinations how many, in words
   */
  public record Use(Radio radio, Radii radii, double alpha, double demand, String destinations) {}

  final Source source;
  final String form;

  private Reading(Source source, String form) {
    this.source = source;
    this.form = form;
  }

  /** {@code notes} is told of anything that was passed over or assumed, or is probably wrong. */
  public static Reading of(RawFile file, ReadOptions options, Consumer<String> notes) {
    Formats.Found found = Formats.find(file, options, notes);
    return found.table().columns().areLinks() ? new OfLinks(found) : new OfNodes(found);
  }

  public abstract NetworkFile network();

  /** Tells the notes how the file was read, and how it suits a use. */
  public abstract void explain(@Nullable Use use);

  private static final class OfLinks extends Reading {
    private final LinkFile links;
    private final String roles;

    OfLinks(Formats.Found found) {
      super(found.table().source(), found.form());
      LinkReader reader = new LinkReader(found.table());
      links = reader.read();
      roles = found.table().columns().describe() + "; " + reader.account();
    }

    @Override
    public NetworkFile network() {
      return links;
    }

    @Override
    public void explain(@Nullable Use use) {
      source.note(
          "read as %s, with %s; %s links between %s nodes%s"
              .formatted(
                  form,
                  roles,
                  links.links().size(),
                  links.ids().size(),
                  use == null ? "" : "; " + use.destinations()));
    }
  }

  private static final class OfNodes extends Reading {
    private final NodeReader.Nodes nodes;
    private final Doubts doubts;

    OfNodes(Formats.Found found) {
      super(found.table().source(), found.form());
      nodes = new NodeReader(found.table()).read();
      doubts = new Doubts(nodes);
      doubts.ofFile();
    }

    @Override
    public NetworkFile network() {
      return nodes.file();
    }

    @Override
    public void explain(@Nullable Use use) {
      Columns columns = nodes.table().columns();
      LengthUnit radioUnit = use == null ? null : use.radio().unit();
      source.note(
          "read as %s, with %s; %s%s%s"
              .formatted(
                  form,
                  (source.options().numberRows() ? columns.without(Role.ID) : columns).describe(),
                  columns.areGeographic()
                      ? "positions in degrees"
                      : "lengths " + describe(nodes.units().plane(), radioUnit),
                  columns.has(Role.Z)
                      ? "; heights " + describe(nodes.units().height(), radioUnit)
                      : "",
                  columns.has(Role.DEMAND)
                      ? "; demands in " + demandUnit(columns.heading(Role.DEMAND).perMegabit())
                      : ""));
      if (use != null) {
        compare(use);
      }
    }

    private void compare(Use use) {
      Radio radio = use.radio();
      Extent extent = Extent.of(nodes.file().layout(radio.unit()));
      double radius = use.radii().largest(radio);
      source.note(
          "%s nodes span about %s, and radio %s %s; %s"
              .formatted(
                  nodes.file().nodes().size(),
                  Extent.length(extent.across(), radio.unit()),
                  radio.name(),
                  Double.isFinite(radius)
                      ? "reaches %s at %s Mbps"
                          .formatted(
                              Extent.length(
                                  radio.reach(radius, radio.column(use.demand()), use.alpha()),
                                  radio.unit()),
                              Numbers.plain(use.demand()))
                      : "reaches any distance",
                  use.destinations()));
      doubts.ofSize(extent, radius, radio.unit());
    }

    private String describe(Units.Choice choice, @Nullable LengthUnit radioUnit) {
      LengthUnit unit = choice.unit() == null ? radioUnit : choice.unit();
      String flag = source.options().nameInJob() == null ? "--unit" : "the job's unit";
      String origin =
          switch (choice.origin()) {
            case HEADINGS -> "from the headings";
            case USER -> "as you gave";
            case FORMAT -> "as is usual there";
            case OTHER_LENGTHS ->
                nodes.file().geographic()
                    ? "from " + flag + ", which applies to nothing else"
                    : "like the lengths";
            case RADIO -> "the radio's unit, since neither the file nor " + flag + " names one";
          };
      return unit == null ? "in " + origin : "in %s (%s)".formatted(unit.symbol(), origin);
    }

    private static String demandUnit(double perMegabit) {
      return perMegabit > 1e3 ? "bps" : perMegabit > 1 ? "kbps" : perMegabit == 1 ? "Mbps" : "Gbps";
    }
  }
}
