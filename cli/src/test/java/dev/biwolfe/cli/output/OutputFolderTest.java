package dev.biwolfe.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biwolfe.cli.failure.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path dir;

  @Test
  void filesAppearTogetherAtTheCommit() throws IOException {
    Files.writeString(dir.resolve("a"), "old");
    try (OutputFolder folder = OutputFolder.open(dir, List.of())) {
      folder.write("a", "new");
      folder.write("b", "é");
      assertThat(dir.resolve("a")).hasContent("old");
      assertThat(dir.resolve("b")).doesNotExist();
      assertThat(folder.commit()).containsExactly("a", "b");
    }
    assertThat(dir.toFile().list()).containsExactlyInAnyOrder("a", "b");
    assertThat(dir.resolve("a")).hasContent("new");
    assertThat(dir.resolve("b")).hasBinaryContent(new byte[] {(byte) 0xc3, (byte) 0xa9});
  }

  @Test
  void aFailedWriteLeavesEarlierFilesAndNothingElse() throws IOException {
    Files.writeString(dir.resolve("a"), "old");
    OutputFolder.Text full =
        out -> {
          out.write("half");
          throw new IOException("No space left on device");
        };
    try (OutputFolder folder = OutputFolder.open(dir, List.of())) {
      folder.write("a", "new");
      assertThatThrownBy(() -> folder.write("b", full))
          .hasMessage("cannot write " + dir.resolve("b") + ": no space left on device");
      assertThatThrownBy(() -> folder.replace("a", full)).hasMessageContaining("no space");
    }
    assertThat(dir.toFile().list()).containsExactly("a");
    assertThat(dir.resolve("a")).hasContent("old");
  }

  @Test
  void aSecondRunIsKeptOutUntilTheFirstEnds() {
    try (OutputFolder first = OutputFolder.open(dir, List.of())) {
      assertThatThrownBy(() -> OutputFolder.open(first.path(), List.of()))
          .hasMessageStartingWith("another run is writing to " + dir);
    }
    OutputFolder.open(dir, List.of()).close();
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void foldersMadeForNothingAreRemoved() {
    OutputFolder.open(dir.resolve("x/y"), List.of()).close();
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void anEmptyNameIsNotTheCurrentFolder() {
    assertThatThrownBy(() -> OutputFolder.open(Path.of(""), List.of()))
        .hasMessageStartingWith("--out is empty");
  }

  @Test
  void aFileOrAFolderInTheWayIsRefused() throws IOException {
    Path file = Files.writeString(dir.resolve("file"), "kept");
    for (Path out : List.of(file, file.resolve("below"))) {
      assertThatThrownBy(() -> OutputFolder.open(out, List.of()))
          .isInstanceOf(UsageException.class)
          .hasMessageContainingAll("cannot write to " + out, "--out");
    }
    assertThat(file).hasContent("kept");
    Files.createDirectory(dir.resolve("a"));
    try (OutputFolder folder = OutputFolder.open(dir, List.of())) {
      assertThatThrownBy(() -> folder.reserve("a")).hasMessageContaining("is a folder");
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "links need a privilege")
  void anInputIsKnownThroughLinks() throws IOException {
    Path real = Files.createDirectory(dir.resolve("real"));
    Path input = Files.writeString(real.resolve("a"), "input");
    Path alias = Files.createSymbolicLink(dir.resolve("alias"), input);
    Path out = Files.createSymbolicLink(dir.resolve("out"), real);
    try (OutputFolder folder = OutputFolder.open(out, List.of(alias))) {
      assertThatThrownBy(() -> folder.reserve("a")).hasMessageContaining("is an input");
      assertThatThrownBy(() -> folder.write("a", "x")).hasMessageContaining("is an input");
      folder.remove("a");
    }
    assertThat(input).hasContent("input");
    assertThatThrownBy(() -> OutputFolder.open(out, List.of(real)))
        .hasMessageContaining("is an input");
  }
}
