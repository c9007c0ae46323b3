package greencast.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A value in Java's serial form. All that Spark carries for us is wrapped so, because a site may
 * choose Kryo, which cannot write records.
 */
final class Parcel<T> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Where a shuffle sends it. */
  final int bucket;

  private final byte[] bytes;
  private transient @Nullable T value;

  Parcel(T content) {
    this(0, content);
  }

  Parcel(int bucket, T content) {
    this.bucket = bucket;
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
      out.writeObject(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  /** A new copy. */
  @SuppressWarnings("unchecked")
  T open() {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "the driver and the executors have different builds of greencast", e);
    }
  }

  /** One copy for all the tasks of an executor. */
  synchronized T shared() {
    if (value == null) {
      value = open();
    }
    return value;
  }
}
