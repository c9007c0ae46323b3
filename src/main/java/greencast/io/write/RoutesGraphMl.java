package greencast.io.write;

import static org.jgrapht.nio.DefaultAttribute.createAttribute;

import greencast.io.text.Markup;
import greencast.model.Instance;
import greencast.model.Network;
import greencast.model.Solution;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.graphml.GraphMLExporter;
import org.jgrapht.nio.graphml.GraphMLExporter.AttributeCategory;

/** A solution's routes as a directed GraphML graph. */
public final class RoutesGraphMl {
  private RoutesGraphMl() {}

  public static String of(Instance instance, Solution solution) {
    Network network = instance.network();
    Graph<Integer, DefaultEdge> graph = solution.graph();
    GraphMLExporter<Integer, DefaultEdge> exporter =
        new GraphMLExporter<>(node -> Markup.legal(network.ids().get(node)));
    exporter.registerAttribute("role", AttributeCategory.NODE, AttributeType.STRING);
    for (String name : List.of("x", "y", "radius", "power", "demand")) {
      exporter.registerAttribute(name, AttributeCategory.NODE, AttributeType.DOUBLE);
    }
    exporter.setVertexAttributeProvider(node -> attributes(instance, solution, node));
    if (network.layout().isPresent()) {
      exporter.registerAttribute("length", AttributeCategory.EDGE, AttributeType.DOUBLE);
      exporter.setEdgeAttributeProvider(
          link ->
              Map.of(
                  "length",
                  createAttribute(
                      network.distance(graph.getEdgeSource(link), graph.getEdgeTarget(link)))));
    }
    StringWriter out = new StringWriter();
    exporter.exportGraph(graph, out);
    return out.toString();
  }

  private static Map<String, Attribute> attributes(Instance instance, Solution solution, int node) {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    attributes.put("role", createAttribute(PlanCsv.role(instance, solution, node)));
    attributes.put("power", createAttribute(instance.network().power(solution.radius(node))));
    attributes.put("demand", createAttribute(instance.demand(node)));
    instance
        .network()
        .layout()
        .ifPresent(
            layout -> {
              attributes.put("x", createAttribute(layout.x(node)));
              attributes.put("y", createAttribute(layout.y(node)));
              attributes.put("radius", createAttribute(solution.radius(node)));
            });
    return attributes;
  }
}
