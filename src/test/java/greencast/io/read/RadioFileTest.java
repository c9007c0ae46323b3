package greencast.io.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import greencast.io.text.TextFile;
import greencast.model.BadInputException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadioFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"wimax", "qam", "disc"})
  void theShippedFilesAreThePresets(String name) {
    assertEquals(
        RadioFile.preset(name).orElseThrow().definition(),
        RadioFile.find(name + ".yaml", Path.of("conf/radios")).definition());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kind: table, rates: [1, 2], reach: {10: [9, 5], 20: [20, 4]} | at radius 20, 2 Mbps reaches 4; a larger radius must never reach less
          kind: table, rates: [1, 2], reach: {10: [5, 6]}              | a higher rate must never reach farther
          kind: table, rates: [1], reach: {10: [11]}                   | between 0 and the radius
          kind: table, rates: [1, 2], reach: {10: [5]}                 | one reach for each
          kind: table, rates: [2, 1], reach: {10: [5, 5]}              | rates must ascend
          kind: table, rates: [1], reach: {10: [5], 10.0: [6]}         | this radius is repeated
          kind: snr, rates: [1, 2], snr: [3, 0], radii: [5]            | never fall
          kind: disc, radii: [5], rates: [1]                           | rates: unknown key
          """)
  void aRadioMustMakeSense(String keys, String expected) {
    TextFile file = new TextFile("radio", "{name: r, unit: m, " + keys + "}");
    String message =
        assertThrows(BadInputException.class, () -> RadioFile.parse(file)).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
