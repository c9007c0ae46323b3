package greencast.solver.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ResettableTableTest {
  private static final int KEYS = 12;

  /** Limits this large use up the ints every few rounds; a real run takes a million searches. */
  @Test
  void itAgreesWithAMapWhileItsBaseRunsOut() {
    Random random = new Random(1);
    ResettableTable stamps = new ResettableTable(KEYS);
    for (int round = 0; round < 500; round++) {
      int limit = 1 + random.nextInt(round % 2 == 0 ? 5 : 1 << 30);
      stamps.clear(limit);
      Map<Integer, Integer> expected = new HashMap<>();
      for (int put = 0; put < 4; put++) {
        int key = random.nextInt(KEYS);
        expected.put(key, random.nextBoolean() ? limit - 1 : random.nextInt(limit));
        stamps.put(key, expected.get(key));
      }
      assertHolds(expected, stamps);
    }
  }

  @Test
  void numberingAStretchReplacesWhatWasThere() {
    ResettableTable stamps = new ResettableTable(KEYS);
    int[] keys = {7, 3, 9, 0, 5};
    stamps.number(keys, 0, 5);
    stamps.number(keys, 2, 4);
    assertHolds(Map.of(9, 0, 0, 1), stamps);
  }

  private static void assertHolds(Map<Integer, Integer> expected, ResettableTable stamps) {
    for (int key = 0; key < KEYS; key++) {
      assertEquals(expected.getOrDefault(key, -1), Math.max(-1, stamps.get(key)));
    }
  }
}
