package greencast.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SeedsTest {
  @Test
  void unionsAgreeWithAPlainSet() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      long origin = List.of(0L, Long.MAX_VALUE - 200, Long.MIN_VALUE + 50).get(trial % 3);
      TreeSet<Long> expected = new TreeSet<>();
      Seeds seeds = Seeds.NONE;
      for (int ranges = random.nextInt(6); ranges > 0; ranges--) {
        Seeds.Range range =
            new Seeds.Range(
                (random.nextInt(9) == 0 ? 0 : origin) + random.nextInt(60) - 30,
                1 + random.nextInt(4),
                1 + random.nextInt(20));
        LongStream.range(0, range.count())
            .forEach(i -> expected.add(range.first() + i * range.step()));
        seeds = seeds.union(Seeds.of(List.of(range)));
      }
      List<Long> plain = new ArrayList<>(expected);
      assertEquals(plain, seeds.stream().boxed().toList());
      assertEquals(
          plain, Seeds.of(plain.stream().mapToLong(Long::longValue)).stream().boxed().toList());
      for (long offset = -40; offset < 120; offset++) {
        assertEquals(plain.indexOf(origin + offset), seeds.placeOf(origin + offset));
      }
      int from = plain.size() / 3;
      assertEquals(
          plain.subList(from, 2 * from), seeds.slice(from, 2L * from).stream().boxed().toList());
    }
  }

  @Test
  void rangesThatMeetBecomeOne() {
    Seeds joined =
        Seeds.of(
            List.of(
                new Seeds.Range(500_000_001, 1, 500_000_000), new Seeds.Range(1, 1, 600_000_000)));
    assertEquals(List.of(new Seeds.Range(1, 1, 1_000_000_000)), joined.ranges());
  }
}
