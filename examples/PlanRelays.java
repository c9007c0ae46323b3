import greencast.model.Instance;
import greencast.model.Layout;
import greencast.model.Network;
import greencast.model.Radii;
import greencast.model.Radio;
import greencast.solver.Result;
import greencast.solver.Runner;
import greencast.solver.Settings;
import java.util.List;

public class PlanRelays {
  public static void main(String[] args) {
    List<String> ids = List.of("base", "hill", "farm");
    Layout miles = Layout.cartesian(ids, new double[] {0, 2, 3}, new double[] {0, 0, 0});
    Network network = Network.of(miles, Radio.wimax(), Radii.CONFIGURABLE, 3);
    Instance instance = Instance.of(network, 0, new double[] {0, 0, 20}); // 20 Mbps to the farm

    Result result = new Runner(instance, Settings.defaults(), 1).run("lgr-plus");
    System.out.println(result.status().label() + ", power " + result.power());
    for (int node : result.solution().transmitters()) {
      System.out.println(ids.get(node) + " at radius " + result.solution().radius(node));
    }
  }
}
