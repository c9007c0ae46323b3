package greencast.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** An S3 server (moto) with one bucket, which the tests read without the connector under test. */
final class Bucket implements AutoCloseable {
  static final String NAME = "studies";

  private static final String ANYONE_MAY_READ =
      """
      {"Version": "2012-10-17", "Statement": [{"Effect": "Allow", "Principal": "*",
        "Action": "s3:GetObject", "Resource": "arn:aws:s3:::%s/*"}]}
      """
          .formatted(NAME);
  private static final Pattern FILE_KEY = Pattern.compile("<Key>([^<]*[^</])</Key>");

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Path scratch;
  private final String endpoint;
  private final Child server;

  Bucket(Path scratch) throws Exception {
    this.scratch = scratch;
    int port = Child.freePort();
    endpoint = "http://" + Child.HOST + ":" + port;
    Path moto = Packaged.TARGET.resolve("moto/bin/moto_server");
    server = new Child(scratch, Map.of(), List.of(moto, "-H", Child.HOST, "-p", port));
    try {
      server.awaitOutput("Running on");
      put("", "");
      put("?policy", ANYONE_MAY_READ);
    } catch (Exception | AssertionError e) {
      server.close();
      throw e;
    }
  }

  /** For GREENCAST_CONF. The server takes any key. */
  String sparkProperties() {
    return """
        spark.hadoop.fs.s3a.endpoint=%s
        spark.hadoop.fs.s3a.endpoint.region=us-east-1
        spark.hadoop.fs.s3a.path.style.access=true
        spark.hadoop.fs.s3a.connection.ssl.enabled=false
        spark.hadoop.fs.s3a.aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider
        spark.hadoop.fs.s3a.access.key=dummy
        spark.hadoop.fs.s3a.secret.key=dummy
        """
        .formatted(endpoint);
  }

  /** Copies the bucket to a new local folder, and begins again if a file goes meanwhile. */
  Path download() throws IOException, InterruptedException {
    Path copy = Files.createTempDirectory(scratch, "copy");
    String listing = http.send(request("?list-type=2").build(), BodyHandlers.ofString()).body();
    assertTrue(listing.contains("<IsTruncated>false"), listing);
    for (String key : FILE_KEY.matcher(listing).results().map(found -> found.group(1)).toList()) {
      Path file = copy.resolve(key);
      Files.createDirectories(file.getParent());
      int status = http.send(request("/" + key).build(), BodyHandlers.ofFile(file)).statusCode();
      if (status == 404) {
        return download();
      }
      assertEquals(200, status, key);
    }
    return copy;
  }

  private void put(String resource, String body) throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(
            request(resource).PUT(BodyPublishers.ofString(body)).build(), BodyHandlers.ofString());
    assertEquals(2, response.statusCode() / 100, response.body());
  }

  private HttpRequest.Builder request(String resource) {
    return HttpRequest.newBuilder(URI.create(endpoint + "/" + NAME + resource));
  }

  @Override
  public void close() {
    server.close();
  }
}
