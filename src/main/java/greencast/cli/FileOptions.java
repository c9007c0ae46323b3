package greencast.cli;

import greencast.io.read.NetworkFile;
import greencast.io.read.ReadOptions;
import greencast.io.read.Role;
import greencast.io.yaml.Yaml;
import greencast.model.LengthUnit;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a node or link file. */
final class FileOptions {
  @Option(
      names = "--unit",
      paramLabel = "cm|m|km|ft|mi",
      description = "The file's unit of length. Default: what the file says, else the radio's.")
  @Nullable String unit;

  @Option(
      names = "--columns",
      paramLabel = "ROLE=NAME",
      split = ",",
      description =
          "Columns by heading or by number from 1. Roles: id, x, y, z, lon, lat, demand, from, to, power. An empty name ignores that role.")
  Map<String, String> columns = new LinkedHashMap<>();

  @Option(names = "--number-rows", description = "Name the nodes 1, 2, 3... in place of the ids.")
  boolean numberRows;

  NetworkFile read(String file, Console console) {
    Map<Role, String> roles = new EnumMap<>(Role.class);
    columns.forEach(
        (role, name) -> roles.put(Yaml.given("--columns", role).parsed(Role::parse), name.strip()));
    LengthUnit length = unit == null ? null : Yaml.given("--unit", unit).parsed(LengthUnit::parse);
    return NetworkFile.read(
        console.read(file), new ReadOptions(length, roles, numberRows), console::note);
  }
}
