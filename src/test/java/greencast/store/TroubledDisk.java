package greencast.store;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk, but it hangs in the middle of a file, so that a test can kill the driver just
 * there. trouble.in names the calling method, and trouble.after how many of its files to let pass.
 * With trouble.full, the file goes to /dev/full instead, where the kernel reports no space.
 */
public final class TroubledDisk extends RawLocalFileSystem {
  private static final AtomicInteger SEEN = new AtomicInteger();

  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int buffer,
      short replication,
      long block,
      Progressable progress)
      throws IOException {
    FSDataOutputStream out = super.create(path, overwrite, buffer, replication, block, progress);
    String method = "." + System.getProperty("trouble.in");
    boolean inside =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        f -> (f.getClassName() + "." + f.getMethodName()).endsWith(method)));
    if (inside && SEEN.incrementAndGet() > Integer.getInteger("trouble.after")) {
      if (Boolean.getBoolean("trouble.full")) {
        out.close();
        return new FSDataOutputStream(
            createOutputStreamWithMode(new Path("/dev/full"), true, null), null);
      }
      out.writeBytes("PAR1 and half a file");
      out.flush();
      System.err.println("paused");
      while (true) {
        LockSupport.park();
      }
    }
    return out;
  }
}
