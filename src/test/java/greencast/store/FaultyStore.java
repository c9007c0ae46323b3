package greencast.store;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * The local disk as faulty:///, with an object store's manners: it renames no folder and replaces
 * no file by renaming. It fails every change from a chosen one on, as if full or as if the driver
 * had died there.
 */
public final class FaultyStore extends RawLocalFileSystem {
  /** How many more changes succeed. */
  static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  private static void change() throws IOException {
    if (CHANGES_LEFT.getAndDecrement() <= 0) {
      throw new IOException("No space left on device");
    }
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int buffer,
      short replication,
      long block,
      Progressable progress)
      throws IOException {
    FSDataOutputStream real = super.create(path, overwrite, buffer, replication, block, progress);
    return new FSDataOutputStream(
        new FilterOutputStream(real) {
          private int written;

          @Override
          public void write(int value) throws IOException {
            if (++written == 100) {
              change();
            }
            out.write(value);
          }
        },
        null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    change();
    return getFileStatus(from).isFile() && !exists(to) && super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    change();
    return super.delete(path, recursive);
  }
}
