import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * Runs HDFS, and with the argument "yarn" YARN too, on free ports of 127.0.0.1 until it is killed.
 * Its data go in the working folder, and what a client needs in HADOOP_CONF_DIR goes in conf/.
 */
public final class MiniHadoop {
  private static final String HOST = "127.0.0.1";

  public static void main(String[] arguments) throws Exception {
    Configuration core = startHdfs();
    write(core, "core-site.xml");
    if (List.of(arguments).contains("yarn")) {
      write(startYarn(core), "yarn-site.xml");
    }
    System.out.println("Hadoop is up");
    Thread.currentThread().join();
  }

  /** Returns the client's settings. */
  private static Configuration startHdfs() throws IOException {
    Configuration server = new HdfsConfiguration();
    server.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, Path.of("dfs").toAbsolutePath().toString());
    MiniDFSCluster hdfs = new MiniDFSCluster.Builder(server).numDataNodes(1).build();
    hdfs.waitActive();
    Configuration client = new Configuration(false);
    client.set("fs.defaultFS", "hdfs://" + HOST + ":" + hdfs.getNameNodePort());
    client.set("dfs.replication", "1");
    return client;
  }

  /** Returns the client's settings. */
  private static Configuration startYarn(Configuration core) throws Exception {
    Configuration client = addresses();
    Configuration server = new YarnConfiguration();
    core.forEach(setting -> server.set(setting.getKey(), setting.getValue()));
    client.forEach(setting -> server.set(setting.getKey(), setting.getValue()));
    server.set("yarn.minicluster.fixed.ports", "true");
    for (String daemon : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      server.set("yarn." + daemon + ".hostname", HOST);
      server.set("yarn." + daemon + ".bind-host", HOST);
    }
    // Whatever memory and disk the machine has will do.
    server.set("yarn.nodemanager.vmem-check-enabled", "false");
    server.set("yarn.nodemanager.pmem-check-enabled", "false");
    server.set("yarn.nodemanager.disk-health-checker.enable", "false");
    server.set(
        "yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage", "100");
    server.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "16384");
    server.set("yarn.scheduler.capacity.root.queues", "default");
    server.set("yarn.scheduler.capacity.root.default.capacity", "100");
    server.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");

    MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(server);
    yarn.start();
    if (!yarn.waitForNodeManagersToConnect(120_000)) {
      System.err.println("the node manager did not connect");
      System.exit(1);
    }
    return client;
  }

  private static Configuration addresses() throws IOException {
    Configuration addresses = new Configuration(false);
    // Held open together, so that they differ.
    List<ServerSocket> free = new ArrayList<>();
    for (String service : List.of("", "scheduler.", "resource-tracker.", "admin.", "webapp.")) {
      ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST));
      free.add(socket);
      addresses.set(
          "yarn.resourcemanager." + service + "address", HOST + ":" + socket.getLocalPort());
    }
    for (ServerSocket socket : free) {
      socket.close();
    }
    return addresses;
  }

  private static void write(Configuration settings, String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("conf"));
    try (OutputStream file = Files.newOutputStream(folder.resolve(name))) {
      settings.writeXml(file);
    }
  }
}
