package greencast.bench.proofs;

import greencast.BruteForce;
import greencast.model.Instance;
import greencast.solver.Context;
import greencast.solver.KnownOptimum;
import greencast.solver.PublishedOptima;
import greencast.solver.Runner;
import greencast.solver.Settings;
import greencast.solver.Status;
import greencast.solver.exact.PoorStart;
import greencast.solver.search.Greedy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.opentest4j.TestAbortedException;

/** Holds both bounds and exact to the optima of CBC, brute force and the literature. */
public final class ProofsBenchmark {
  public static final int USUAL_COUNT = 600;

  private static final int CBC_SECONDS = 2;

  /** Destinations times links. CBC seldom proves a larger program in its time. */
  private static final int MOST_FLOWS = 3000;

  /** One in this many instances is kept of those that the greedy plan seems to solve. */
  private static final int EASY_STRIDE = 5;

  /** How far a claim may exceed the power of CBC's plan: rounding in the two sums. */
  private static final double ROUNDING = 1e-9;

  /** How far CBC's optimum and that of brute force may be from the true one. */
  private static final double REFERENCE_ERROR = 1e-7;

  private static final Settings GENERATED = Settings.defaults().withMoves(2000);
  private static final Settings PUBLISHED = Settings.defaults().withMoves(2000).withEffort(1000);

  private final Map<String, Map<String, Integer>> kinds = new TreeMap<>();
  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  private ProofsBenchmark() {}

  /** Draws until CBC has proven this many. Throws at the end if any claim was false. */
  public static void report(int count) throws IOException, InterruptedException {
    ProofsBenchmark proofs = new ProofsBenchmark();
    int proven = 0;
    for (long seed = 1; proven < count; seed++) {
      Draw draw = Draw.of(seed);
      if (isWorthChecking(draw.instance, seed)) {
        proven += proofs.checkGenerated("seed " + seed + " " + draw.kind, draw) ? 1 : 0;
      }
    }
    System.out.println("Instances that CBC proved: " + proven);
    proofs.kinds.forEach((choice, options) -> System.out.printf("  %-14s %s%n", choice, options));
    proofs.counts.forEach((what, times) -> System.out.printf("%6d  %s%n", times, what));
    proofs.checkPublished();
    if (!proofs.faults.isEmpty()) {
      throw new IllegalStateException(proofs.faults.size() + " false claims: see FAULT above");
    }
    System.out.println("No false bound and no false `optimal`.");
  }

  /** The bounds stop at the greedy plan's power, so a false one shows only where that is high. */
  private static boolean isWorthChecking(Instance instance, long seed) {
    if (instance.unreachable().length > 0
        || instance.links().outgoing(0).count() * instance.destinations().length > MOST_FLOWS) {
      return false;
    }
    Runner runner =
        new Runner(instance, GENERATED.withBound(Settings.Bound.NONE).withMoves(200), 1);
    return seed % EASY_STRIDE == 0
        || runner.run("lgr-plus").power() < greedyPower(instance) * (1 - REFERENCE_ERROR);
  }

  private static double greedyPower(Instance instance) {
    return Greedy.plan(instance.links(), Context.of(GENERATED, 1)).power();
  }

  /** Whether CBC proved the optimum. If it did not, its best plan still limits every bound. */
  private boolean checkGenerated(String name, Draw draw) throws IOException, InterruptedException {
    Instance instance = draw.instance;
    double greedy = greedyPower(instance);
    Cbc.Outcome cbc = Cbc.solve(instance, greedy, CBC_SECONDS);
    double low = cbc.proven() ? cbc.power() * (1 - REFERENCE_ERROR) : 0;
    double high = cbc.power() * (1 + ROUNDING);
    KnownOptimum.Claims claims = new KnownOptimum(name, instance, low, high).check(GENERATED);
    claims.faults().forEach(this::fault);
    count("others, which CBC did not prove in " + CBC_SECONDS + " s", !cbc.proven());
    if (!cbc.proven()) {
      return false;
    }
    if (instance.network().size() <= Draw.MOST_NODES_FOR_BRUTE_FORCE) {
      double optimum = draw.scale * BruteForce.optimum(draw.unscaled());
      count("also solved by brute force", true);
      if (!(Math.abs(optimum - cbc.power()) <= REFERENCE_ERROR * cbc.power())) {
        fault("%s: brute force gives %s and CBC %s".formatted(name, optimum, cbc.power()));
      }
    }
    draw.kind.forEach(
        (choice, option) ->
            kinds.computeIfAbsent(choice, key -> new TreeMap<>()).merge(option, 1, Integer::sum));
    count("greedy plan above the optimum", greedy > high);
    count("poor plan above the optimum", PoorStart.fewestHops(instance).power() > high);
    count("quick bound meets the optimum", claims.quick() >= low);
    count("strong bound meets the optimum", claims.strong() >= low);
    count("exact says `optimal`", claims.exact().status() == Status.OPTIMAL);
    count(
        "search from the poor plan says `optimal`",
        claims.fromPoorPlan().status() == Status.OPTIMAL);
    count("search from the poor plan branched", claims.fromPoorPlan().iterations() > 1);
    return true;
  }

  private void checkPublished() {
    List<KnownOptimum> published = new ArrayList<>();
    try {
      published.addAll(PublishedOptima.csplib());
      published.add(PublishedOptima.wieselthier());
      published.addAll(PublishedOptima.graphs());
    } catch (TestAbortedException absent) {
      System.out.println("SKIPPED published values: " + absent.getMessage());
    }
    for (KnownOptimum known : published) {
      KnownOptimum.Claims claims = known.check(PUBLISHED);
      claims.faults().forEach(this::fault);
      System.out.printf(
          "%-26s optimum at most %.2f, quick %.2f, strong %.2f, exact %.2f to %.2f%n",
          known,
          known.high(),
          claims.quick(),
          claims.strong(),
          claims.exact().lowerBound(),
          claims.exact().power());
    }
  }

  private void count(String what, boolean happened) {
    counts.merge(what, happened ? 1 : 0, Integer::sum);
  }

  private void fault(String fault) {
    System.out.println("FAULT " + fault);
    faults.add(fault);
  }
}
