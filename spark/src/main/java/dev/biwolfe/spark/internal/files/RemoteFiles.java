package dev.biwolfe.spark.internal.files;

import dev.biwolfe.formats.InputException;
import dev.biwolfe.spark.internal.cluster.JobFailures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.SparkSession;

/** Copies files of any file system that Spark knows to the driver, until it is closed. */
public final class RemoteFiles implements AutoCloseable {
  private final SparkSession spark;
  private final List<Path> folders = new ArrayList<>();

  public RemoteFiles(SparkSession spark) {
    this.spark = spark;
  }

  public static boolean isUrl(String path) {
    return path.matches("(?s)[a-zA-Z][\\w+.-]+:/.*");
  }

  /** Fails if a place exists. */
  public static void requireNew(SparkSession spark, String url) {
    var place = new org.apache.hadoop.fs.Path(url);
    try {
      if (place.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(place)) {
        throw new InputException(url, 0, "it exists", "remove it, or name a new folder");
      }
    } catch (IOException failure) {
      throw new InputException(
          url, 0, "cannot be reached (" + JobFailures.firstLine(failure) + ")", "check the URL");
    }
  }

  /** Returns an empty folder on the driver. */
  public Path newFolder() {
    try {
      folders.add(Files.createTempDirectory("biwolfe-"));
    } catch (IOException failure) {
      throw new UncheckedIOException(
          "cannot make a temporary folder: " + failure.getMessage(), failure);
    }
    return folders.get(folders.size() - 1);
  }

  /** Returns a copy of a file or folder, under its own name. */
  public Path copy(String url) {
    var place = new org.apache.hadoop.fs.Path(url);
    try {
      Path copy = newFolder().resolve(place.getName());
      var settings = spark.sparkContext().hadoopConfiguration();
      FileUtil.copy(
          place.getFileSystem(settings), place, copy.toFile(), /* deleteSource= */ false, settings);
      return copy;
    } catch (IOException failure) {
      throw new InputException(
          url, 0, "cannot be read (" + JobFailures.firstLine(failure) + ")", "check the URL");
    }
  }

  @Override
  public void close() {
    folders.forEach(folder -> FileUtil.fullyDelete(folder.toFile()));
  }
}
