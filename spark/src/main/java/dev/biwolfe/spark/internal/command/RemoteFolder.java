package dev.biwolfe.spark.internal.command;

import dev.biwolfe.cli.output.OutputFolder;
import dev.biwolfe.formats.InputException;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import dev.biwolfe.spark.internal.files.RemoteFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.SparkSession;

/** An output folder at a URL. It must be new, since nothing there keeps a second run out. */
final class RemoteFolder implements OutputFolder.Mirror, AutoCloseable {
  private final String url;
  private final org.apache.hadoop.fs.Path folder;
  private final FileSystem system;

  RemoteFolder(SparkSession spark, String url) {
    RemoteFiles.requireNew(spark, url);
    this.url = url;
    folder = new org.apache.hadoop.fs.Path(url);
    try {
      system = folder.getFileSystem(spark.sparkContext().hadoopConfiguration());
      check(system.mkdirs(folder));
    } catch (IOException failure) {
      throw new InputException(
          url,
          0,
          "cannot be written (" + JobFailures.firstLine(failure) + ")",
          "choose another --out");
    }
  }

  @Override
  public String name() {
    return url;
  }

  @Override
  public void put(Path file) throws IOException {
    String name = file.getFileName().toString();
    var draft = place("." + name + ".part");
    try (OutputStream out = system.create(draft)) {
      Files.copy(file, out);
    }
    remove(name);
    check(system.rename(draft, place(name)));
  }

  @Override
  public void remove(String name) throws IOException {
    system.delete(place(name), /* recursive= */ false);
  }

  /** Leaves no empty folder in the way of the next try. */
  @Override
  public void close() throws IOException {
    if (system.listStatus(folder).length == 0) {
      system.delete(folder, /* recursive= */ false);
    }
  }

  private org.apache.hadoop.fs.Path place(String name) {
    return new org.apache.hadoop.fs.Path(folder, name);
  }

  private static void check(boolean done) throws IOException {
    if (!done) {
      throw new IOException("the file system refused");
    }
  }
}
